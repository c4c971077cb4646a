// Hides the JDKs of the machine that runs the tests.
const fs = require("node:fs");

const { readdirSync } = fs;
const SHARED = /^\/(usr|opt|Library)\b.*\b(jvm|java|JavaVirtualMachines|libexec)$/;
fs.readdirSync = (folder, ...rest) => (SHARED.test(folder) ? [] : readdirSync(folder, ...rest));
