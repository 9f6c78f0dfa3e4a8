// @ts-check
// node run.mjs PROGRAM.wasm NAME [ARGUMENT...]: runs a program that was built for WASI, under that
// name, with the files and the environment of this process.

import { readFileSync } from "node:fs";
import { hostImports } from "./imports.mjs";

// `process` is not imported: that would open its streams, which makes their pipes non-blocking.
process.removeAllListeners("warning"); // Node warns that its WASI is experimental
const { WASI } = await import("node:wasi");

const [file, ...args] = process.argv.slice(2);
const env = { ...process.env, PWD: process.cwd() };
const wasi = new WASI({ version: "preview1", args, env, preopens: { "/": "/" }, returnOnExit: true });

// Called straight from WebAssembly, Node 20's WASI functions may crash when memory is collected.
const system = Object.entries(wasi.wasiImport).map(([name, call]) => [
  name,
  (/** @type {unknown[]} */ ...values) => call(...values),
]);

/** @type {WebAssembly.Instance} */
const instance = new WebAssembly.Instance(new WebAssembly.Module(readFileSync(file)), {
  wasi_snapshot_preview1: Object.fromEntries(system),
  host: hostImports(() => instance.exports),
});
process.exit(wasi.start(instance));
