// Trunk's last step: turns its output into the hosted site and the one-file build.

import { createHash } from "node:crypto";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { asHashed } from "./inline-script.mjs";

const staging = process.env.TRUNK_STAGING_DIR;
if (!staging) throw new Error("Trunk runs this script. Use trunk build, or scripts/build.sh.");

/** @type {(content: string | Buffer) => Buffer} */
const sha256 = (content) => createHash("sha256").update(content).digest();
/** @type {(content: string | Buffer) => string} */
const shortHash = (content) => sha256(content).toString("hex").slice(0, 12);
/** @type {(name: string) => string} */
const source = (name) => readFileSync(new URL(`../site/${name}`, import.meta.url), "utf8");
/** @type {(name: string, content: string | Buffer) => void} */
const write = (name, content) => writeFileSync(join(staging, name), content);

/** @type {(name: string) => Buffer} */
const take = (name) => {
  const content = readFileSync(join(staging, name));
  rmSync(join(staging, name));
  return content;
};

/** @type {Map<string, Buffer>} */
const files = new Map();

/**
 * Renames a file after its content, so that no cache can pair it with another release's page.
 * @param {string} name
 * @param {string | Buffer} content
 * @returns {string}
 */
function publish(name, content) {
  const published = name.replace(".", `-${shortHash(content)}.`);
  files.set(published, Buffer.from(content));
  write(published, content);
  return published;
}

/** @type {(name: string) => { bindings: string, wasm: string }} */
const publishWorker = (name) => ({
  bindings: publish(`${name}.js`, take(`${name}.js`)),
  wasm: publish(`${name}.wasm`, take(`${name}_bg.wasm`)),
});

const template = take("index.html").toString();
const loader = `${take("app.js")}\n${source("translation.js")}\n${source("boot.js")}`;
const app = { wasm: publish("app.wasm", take("app_bg.wasm")) };
const workers = { solver_worker: publishWorker("solver_worker"), file_worker: publishWorker("file_worker") };
const id = shortHash([template, loader, ...files.keys()].join());

/**
 * @param {boolean} hosted Whether the programs are fetched from the site or held in the page.
 * @returns {string}
 */
function page(hosted) {
  const script = asHashed(`const RELEASE = ${JSON.stringify({ id, hosted, app, workers })};\n${loader}`);
  if (/<\/script|<!--/i.test(script)) throw new Error("The loader holds text that would end its script element.");
  const site = hosted ? "'self'" : "";
  const policy = [
    "default-src 'none'",
    `script-src 'sha256-${sha256(script).toString("base64")}' 'wasm-unsafe-eval'`,
    "style-src 'unsafe-inline'",
    "img-src data: blob:",
    `connect-src ${site || "'none'"}`,
    `worker-src ${site} blob:`,
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
  const held = hosted ? [] : [...files].map(([name, content]) => `<script type="text/plain" id="${name}">${content.toString("base64")}</script>`);
  return template.replace("{{policy}}", policy).replace("{{programs}}", () => [...held, `<script>${script}</script>`].join("\n"));
}

write("index.html", page(true));
write("premarshal.html", page(false));
write("offline.js", `const RELEASE = ${JSON.stringify({ id, files: [...files.keys()] })};\n${source("offline/offline.js")}`);
