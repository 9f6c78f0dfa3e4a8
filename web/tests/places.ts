import { resolve } from "node:path";
import { pathToFileURL } from "node:url";

export const ROOT = resolve(import.meta.dirname, "../..");
export const BUILD = resolve(ROOT, process.env.MLC_BUILD ?? "build");
export const PAGE_FILE = resolve(BUILD, "web/mlc.html");
export const PAGE_URL = pathToFileURL(PAGE_FILE).href;
export const BROWSER = process.env.CHROMIUM ?? "/usr/bin/chromium";
