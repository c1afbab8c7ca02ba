// Runs a YoWASP tool on the files of the current folder: run-wasm.js PACKAGE FUNCTION ARGUMENT...
// In a process of its own, a tool can use another core, be stopped, and give its memory back.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import console from 'node:console';
import process from 'node:process';
import { setFlagsFromString } from 'node:v8';

// No tool exits with this itself. yosys.ts knows it too.
const EXHAUSTED = 75;

// By default V8 spends longer optimising these large modules than most runs take.
setFlagsFromString('--wasm-tiering-budget=1000000000');
// Nor does it need to check the functions that are never called.
setFlagsFromString('--wasm-lazy-validation');

// The tools, which are pinned, read their own files through a Response. Node's would take half of a short run's time.
globalThis.Response = function (bytes) {
  this.arrayBuffer = () => Promise.resolve(bytes);
};
WebAssembly.compileStreaming = (response) => response.arrayBuffer().then((bytes) => WebAssembly.compile(bytes));

const [packageName, functionName, ...args] = process.argv.slice(2);
const tool = await import(packageName);
const inputs = Object.fromEntries(readdirSync('.').map((name) => [name, readFileSync(name)]));
const copyTo = (stream) => (bytes) => bytes && stream.write(Uint8Array.from(bytes));
const options = { stdout: copyTo(process.stdout), stderr: copyTo(process.stderr), fetchProgress: () => {} };
let outputs;
try {
  outputs = await tool[functionName](args, inputs, options);
} catch (error) {
  if (error instanceof RangeError || error instanceof WebAssembly.RuntimeError) {
    console.error(`It ran out of stack or memory (${error.message})`);
    process.exit(EXHAUSTED);
  }
  if (!(error instanceof tool.Exit)) throw error;
  [outputs, process.exitCode] = [error.files, error.code];
}
try {
  for (const [name, content] of Object.entries(outputs)) {
    if (!(name in inputs) && (typeof content === 'string' || content instanceof Uint8Array))
      writeFileSync(name, content);
  }
} catch (error) {
  console.error(`Its results could not be written (${error.message})`);
  process.exitCode = 1;
}
