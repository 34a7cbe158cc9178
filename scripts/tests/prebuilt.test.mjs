// How toolchain.sh gets a tool. The release host is a server on loopback, and micromamba, cargo and uname are stand-ins.

import assert from "node:assert/strict";
import { execFile, execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { serve } from "../static-server.mjs";

/** @typedef {Record<string, string | Buffer | null>} Releases Files by their path on the host. Null never answers. */

const TOOLCHAIN = fileURLToPath(new URL("../toolchain.sh", import.meta.url));
const TRUNK = "trunk-rs/trunk/releases/download/v9.8.7/trunk-x86_64-unknown-linux-musl.tar.gz";
const scratch = mkdtempSync(join(tmpdir(), "premarshal-"));
after(() => rmSync(scratch, { recursive: true }));

/** @type {(programs: Record<string, string>) => string} */
function folderOf(programs) {
  const folder = mkdtempSync(join(scratch, "folder-"));
  for (const [path, script] of Object.entries(programs)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  }
  return folder;
}

/** @type {(programs: Record<string, string>, archivePath?: string, checksumPath?: string) => Releases} */
function release(programs, archivePath = TRUNK, checksumPath = `${archivePath}.sha256`) {
  const archive = execFileSync("tar", ["-czf", "-", "-C", folderOf(programs), "."]);
  return { [archivePath]: archive, [checksumPath]: `${createHash("sha256").update(archive).digest("hex")}\n` };
}

/**
 * Asks for version 9.8.7 of a program, on a machine whose cargo only says that it was called.
 * @param {Releases} releases
 * @param {{ program?: string, onPath?: Record<string, string>, downloads?: boolean }} machine
 */
async function need(releases, { program = "trunk", onPath = {}, downloads = true } = {}) {
  const cache = folderOf({});
  const host = await serve(cache, {
    quirk: (path, response) => {
      const file = releases[path.slice(1)];
      return file === null || (file && response.end(file));
    },
  });
  const standIns = folderOf({ uname: "echo Linux x86_64", micromamba: "exit 1", cargo: "echo compiled", ...onPath });
  const env = { PATH: `${standIns}:${process.env.PATH}`, PREMARSHAL_CACHE: cache, PREMARSHAL_RELEASES: downloads ? host.url.slice(0, -1) : "" };
  const script = `set -euo pipefail; . "$0"; need_rust_tool $1 9.8.7 $1; $1 --version 2>/dev/null || true`;
  const { stdout, stderr } = await promisify(execFile)("bash", ["--norc", "-c", script, TOOLCHAIN, program], { env, timeout: 30_000 }).finally(host.close);
  return { printed: stdout, said: stderr, installed: existsSync(join(cache, "tools/bin", program)) };
}

const good = release({ trunk: "echo trunk 9.8.7" });

for (const [system, program, inArchive, archive, checksums] of [
  ["Linux x86_64", "trunk", "trunk", TRUNK, `${TRUNK}.sha256`],
  ["Darwin arm64", "trunk", "trunk", "trunk-rs/trunk/releases/download/v9.8.7/trunk-aarch64-apple-darwin.tar.gz"],
  ["Linux aarch64", "wasm-bindgen", "folder/wasm-bindgen",
    "wasm-bindgen/wasm-bindgen/releases/download/9.8.7/wasm-bindgen-9.8.7-aarch64-unknown-linux-gnu.tar.gz",
    "wasm-bindgen/wasm-bindgen/releases/download/9.8.7/wasm-bindgen-9.8.7-aarch64-unknown-linux-gnu.tar.gz.sha256sum"],
  ["Darwin x86_64", "actionlint", "actionlint",
    "rhysd/actionlint/releases/download/v9.8.7/actionlint_9.8.7_darwin_amd64.tar.gz",
    "rhysd/actionlint/releases/download/v9.8.7/actionlint_9.8.7_checksums.txt"],
]) {
  test(`the makers' ${program} for ${system} takes the place of another version`, async () => {
    const onPath = { uname: `echo ${system}`, [program]: "echo 9.8.70" };
    const { printed } = await need(release({ [inArchive]: "echo 9.8.7" }, archive, checksums), { program, onPath });
    assert.equal(printed, "9.8.7\n");
  });
}

test("the right version on PATH is used without a word", async () => {
  assert.deepEqual(await need(good, { onPath: { trunk: "echo trunk 9.8.7" } }), { printed: "trunk 9.8.7\n", said: "", installed: false });
});

test("conda-forge comes after the makers and before compiling", async () => {
  const made = folderOf({ "bin/trunk": "echo trunk 9.8.7" });
  const micromamba = `while [ "$1" != --prefix ]; do shift; done; mkdir -p "$2" && cp -R "${made}/bin" "$2"`;
  const { printed, said } = await need({}, { onPath: { micromamba } });
  assert.equal(printed, "trunk 9.8.7\n");
  assert.match(said, /downloading .*asking conda-forge/s);
});

/** @type {[string, RegExp, ...Parameters<typeof need>][]} */
const FALLBACKS = [
  ["a missing archive", /archive could not be downloaded/, {}],
  ["a host that never answers", /archive could not be downloaded/, { [TRUNK]: null }],
  ["a missing checksum", /checksum could not be downloaded/, { [TRUNK]: good[TRUNK] }],
  ["a wrong checksum", /does not match/, { ...good, [`${TRUNK}.sha256`]: "0".repeat(64) }],
  ["a program that does not run", /archive holds no trunk/, release({ trunk: "exit 126" })],
  ["a program of another version", /archive holds no trunk/, release({ trunk: "echo trunk 9.8.70" })],
  ["an archive without the program", /archive holds no trunk/, release({ other: "" })],
  ["a conda package without the program", /package holds no trunk/, {}, { onPath: { micromamba: "" } }],
  ["a machine with no release", /no build for FreeBSD/, good, { onPath: { uname: "echo FreeBSD amd64" } }],
  ["turning downloads off", /^premarshal: asking conda-forge/, good, { downloads: false }],
];
for (const [cause, reason, releases, machine] of FALLBACKS) {
  test(`${cause} leads to compiling`, async () => {
    const { printed, said, installed } = await need(releases, machine);
    assert.match(said, reason);
    assert.match(printed, /^compiled/);
    assert.ok(!installed);
  });
}
