// Finds the installed browsers for the tests and benchmarks.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/**
 * @param {string} variable An environment variable that may name the program.
 * @param {string[]} names
 * @returns {string}
 */
function findProgram(variable, names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const found = process.env[variable] ?? names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (!found) throw new Error(`Found none of ${names.join(", ")} on PATH. Install one, or set ${variable} to its path.`);
  return found;
}

/** @returns {{ executablePath: string, args: string[] }} */
export function chromiumOptions() {
  return {
    executablePath: findProgram("CHROMIUM", ["chromium", "chromium-browser", "google-chrome"]),
    args: ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"],
  };
}

/** @returns {string} */
export function firefoxPath() {
  return findProgram("FIREFOX", ["firefox-esr", "firefox"]);
}
