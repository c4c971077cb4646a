/**
 * All that Pulumi stores of the provider, twice for each resource. It holds no logic, path, version or credential, so a
 * state from any release runs the code that is installed now. Serialized from a function it would be three times as long,
 * two fifths of a table's state, and would vary with the compiler and with Pulumi's version.
 *
 * It looks for the package from the program's directory, since stored text belongs to no file. Pulumi keeps a provider
 * whose `configure` has thrown, and counts a missing `delete` as a success, so a failure to load becomes methods that fail.
 */
export const STUB = [
  "exports.handler=()=>({configure(request){",
  "try{Object.assign(this,require('module').createRequire(process.cwd()+'/')('pulumi-dli/provider')).configure(request)}",
  "catch(error){this.check=this.diff=this.create=this.read=this.update=this.delete=()=>{throw error}}",
  "}})",
].join("");
