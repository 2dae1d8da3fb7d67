// Puts the page, the examples and the WebAssembly into one file: node bundle.js WASM HTML

import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import * as esbuild from "esbuild";

const here = path.dirname(fileURLToPath(import.meta.url));
const [wasm, output] = process.argv.slice(2);
if (!wasm || !output) throw new Error("usage: node bundle.js WASM HTML");

/** @type {Set<string>} */
const packages = new Set();

/** @param {string} entry @param {Record<string, string>} define */
async function bundled(entry, define = {}) {
  const { outputFiles, metafile } = await esbuild.build({
    entryPoints: [entry],
    absWorkingDir: here,
    target: ["chrome111", "firefox115", "safari16.4"],
    define,
    bundle: true,
    minify: true,
    metafile: true,
    write: false,
  });
  for (const input of Object.keys(metafile.inputs)) {
    const [folder] = /^node_modules\/(@[^/]+\/)?[^/]+/.exec(input) ?? [];
    if (folder) packages.add(folder);
  }
  return outputFiles.map(({ text }) => text).join("");
}

/** A source and the files that it names, at any depth. @param {string} main */
function filesOf(main) {
  const found = new Set([main]);
  for (const file of found) {
    if (!file.endsWith(".lcd")) continue;
    for (const [, name = ""] of fs
      .readFileSync(file, "utf8")
      .matchAll(/"([^"\n]+\.(?:lcd|po|png))"/g)) {
      const named = path.join(path.dirname(file), name);
      if (fs.existsSync(named)) found.add(named);
    }
  }
  return [...found];
}

/** @param {string} main */
function design(main) {
  const files = filesOf(main).map((file) => ({
    path: path.relative(path.dirname(main), file).replaceAll(path.sep, "/"),
    ...(file.endsWith(".png")
      ? { base64: fs.readFileSync(file, "base64") }
      : { text: fs.readFileSync(file, "utf8").replaceAll("\r\n", "\n") }),
  }));
  const [folder, stem] = [path.basename(path.dirname(main)), path.basename(main, ".lcd")];
  const isEnough = [stem, "src", "page"].includes(folder);
  const words = (isEnough ? stem : `${folder} ${stem}`).replace(/[-_]/g, " ");
  return { name: words.charAt(0).toUpperCase() + words.slice(1), files };
}

/** Each .lcd file under examples/src that no other includes. The boiler, which opens first, leads. */
function examples() {
  const folder = path.join(here, "../../examples/src");
  const sources = fs
    .readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".lcd"))
    .map((name) => path.join(folder, name))
    .sort();
  const included = new Set(sources.flatMap((source) => filesOf(source).slice(1)));
  const designs = sources.filter((source) => !included.has(source)).map(design);
  designs.sort((a, b) => Number(b.name === "Boiler") - Number(a.name === "Boiler"));
  return [...designs, design(path.join(here, "page/hello.lcd"))];
}

const worker = await bundled("page/worker.ts");
const script = await bundled("page/main.ts", { WORKER: JSON.stringify(worker) });
if (script.includes("<!--")) throw new Error("the script has a `<!--`, which HTML would act on");
const licences = ["../../LICENSE-MIT", ...[...packages].sort().map((it) => `${it}/LICENSE`)].map(
  (file) =>
    `${/^node_modules\/(.*)\//.exec(file)?.[1] ?? "lcd-ui"}\n\n${fs.readFileSync(path.join(here, file))}`,
);

/** @type {Record<string, string>} */
const parts = {
  script,
  hash: `sha256-${createHash("sha256").update(script).digest("base64")}`,
  style: await bundled("page/style/page.css"),
  examples: JSON.stringify(examples()).replaceAll("<", "\\u003c"),
  wasm: gzipSync(fs.readFileSync(wasm), { level: 9 }).toString("base64url"),
  licences: licences.join("\n"),
};
const template = fs.readFileSync(path.join(here, "page/index.html"), "utf8");
const page = template.replace(/\{\{(\w+)\}\}/g, (whole, name) => parts[name] ?? whole);
fs.writeFileSync(output, page);
