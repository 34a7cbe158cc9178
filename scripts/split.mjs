// Cuts a program in two: what its first use needs, and the rest, which loads later into the same memory and table.
// Trunk has no place for a step between the compiler and wasm-bindgen, so this starts again from the compiler's output.

import { execFile } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";

const run = promisify(execFile);
const FEATURES = ["bulk-memory", "sign-ext", "nontrapping-float-to-int", "reference-types", "multivalue"].map((name) => `--enable-${name}`);
// Inlined at its only caller, code compresses worse, and browsers take longer to optimise the huge functions that result.
const KEEP_FUNCTIONS_APART = "--one-caller-inline-max-function-size=0";

/**
 * @param {string} compiled The path of the compiler's output.
 * @param {string | null} optimisation The level for wasm-opt, or null to skip it.
 * @returns {Promise<{ bindings: string, first: Buffer, rest: Buffer }>}
 */
export async function split(compiled, optimisation) {
  const folder = mkdtempSync(join(tmpdir(), "premarshal-split-"));
  /** @type {(name: string) => Promise<Buffer>} */
  const finish = async (name) => {
    const path = join(folder, name);
    if (optimisation) await run("wasm-opt", [path, "-o", path, ...FEATURES, optimisation, KEEP_FUNCTIONS_APART]);
    return readFileSync(path);
  };
  try {
    await run("wasm-split-cli", [compiled, folder]);
    const others = readdirSync(folder).filter((name) => name.endsWith(".wasm") && name !== "main.wasm");
    if (others.length !== 1) throw new Error(`${compiled} should have one second part, and has these: ${others.join(", ")}.`);
    await run("wasm-bindgen", [join(folder, "main.wasm"), "--out-dir", folder, "--target", "web", "--no-typescript", "--no-demangle", "--keep-lld-exports"]);
    const [first, rest] = await Promise.all(["main_bg.wasm", others[0]].map(finish));
    // In a debug build the second part asks for a mark, to be sure that it belongs with the first.
    const [mark] = readFileSync(join(folder, "__wasm_split.js"), "utf8").match(/__canary\w*: [^,]+/) ?? [""];
    return { bindings: asScript(readFileSync(join(folder, "main.js"), "utf8"), mark), first, rest };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/**
 * From file://, a worker cannot be a module. This gives the bindings the form of wasm-bindgen's `no-modules` target,
 * which refuses a split program, and adds what site/boot.d.ts calls `Bindings`.
 * @param {string} module
 * @param {string} mark A property for the second part to import, or nothing.
 * @returns {string}
 */
function asScript(module, mark) {
  const body = module
    .replace(/^import \* as (\w+) from ["']\.\/__wasm_split\.js["'];?$/gm, "const $1 = splitLoader;")
    .replace(/^export \{.*$/m, "")
    .replace(/^export (?=class|function)/gm, "")
    .replace("import.meta.url", "location.href");
  if (/^\s*(import|export)\b/m.test(body)) throw new Error("wasm-bindgen wrote an import or export that scripts/split.mjs does not know.");
  return `const wasm_bindgen = (() => {
let isComplete = false;
const shared = () => ({ __wasm_split: { ...wasm, ${mark} } });
const splitLoader = { __wasm_split_load_rest: (callback, data) => wasm.__indirect_function_table.get(callback)(data, isComplete) };
${body}
return Object.assign(__wbg_init, {
  initSync,
  async complete(rest) { await WebAssembly.instantiate(rest, shared()); isComplete = true; },
  completeSync(rest) { new WebAssembly.Instance(rest, shared()); isComplete = true; },
});
})();`;
}
