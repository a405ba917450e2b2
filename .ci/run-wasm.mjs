// Runs a test program for wasm32-unknown-unknown. It cannot print, so a failure shows as a trap, with the test's name
// in its stack.
import { readFileSync } from "node:fs";

Error.stackTraceLimit = 100;
const { instance } = await WebAssembly.instantiate(readFileSync(process.argv[2]));
const main = /** @type {(argc: number, argv: number) => number} */ (instance.exports.main);
process.exitCode = main(0, 0);
