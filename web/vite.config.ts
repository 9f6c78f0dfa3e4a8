// Builds the page as one file, which holds its scripts, its styles and the library.

import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { defineConfig, type Plugin } from "vite";
import { viteSingleFile } from "vite-plugin-singlefile";

const build = resolve(import.meta.dirname, "..", process.env.MLC_BUILD ?? "build");
const output = resolve(build, "web");

/** `import library from "virtual:library"` gives the WebAssembly module, in base 64. */
function library(): Plugin {
  const name = "virtual:library";
  return {
    name,
    resolveId: (id) => (id === name ? `\0${name}` : null),
    load: (id) =>
      id === `\0${name}`
        ? `export default "${readFileSync(resolve(build, "ports/wasm/bridge.wasm"), "base64")}";`
        : null,
  };
}

/** Only the page's own script may run, and nothing may be fetched from anywhere. */
function securityPolicy(page: string): string {
  const script = /<script type="module"[^>]*>(.*)<\/script>/s.exec(page)?.[1];
  if (script === undefined) throw new Error("the page holds no script");
  const hash = createHash("sha256").update(script).digest("base64");
  return [
    "default-src 'none'",
    `script-src 'sha256-${hash}' 'wasm-unsafe-eval'`,
    "worker-src blob:",
    "style-src 'unsafe-inline'",
    "img-src data: blob:",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
}

function finish(): Plugin {
  return {
    name: "finish",
    apply: "build",
    closeBundle() {
      const page = readFileSync(resolve(output, "index.html"), "utf8");
      const policy = `<meta http-equiv="Content-Security-Policy" content="${securityPolicy(page)}" />`;
      const finished = page.replace("<title>", `${policy}\n    <title>`);
      for (const name of ["index.html", "mlc.html"]) writeFileSync(resolve(output, name), finished);
    },
  };
}

export default defineConfig({
  plugins: [library(), viteSingleFile(), finish()],
  logLevel: "warn",
  // A page on file:// may start only a classic worker.
  worker: { format: "iife" },
  build: {
    rolldownOptions: { checks: { bundlerTimings: false } },
    outDir: output,
    emptyOutDir: true,
    modulePreload: false,
    reportCompressedSize: false,
  },
});
