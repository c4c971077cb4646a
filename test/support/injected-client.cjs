// A `dli:client` module through which a test in the same process hands the provider a client of its choosing.
exports.createClient = () => globalThis.injectedDliClient;
