// Finds the installed browsers for the tests and benchmarks.

import { existsSync, readdirSync } from "node:fs";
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

/** @returns {string} The browser that WebKitGTK's driver starts. */
export function miniBrowserPath() {
  const found = process.env.MINIBROWSER ?? readdirSync("/usr/lib").map((folder) => join("/usr/lib", folder, "webkit2gtk-4.1/MiniBrowser")).find(existsSync);
  if (!found) throw new Error("WebKitGTK's MiniBrowser was not found. Install webkit2gtk-driver, or set MINIBROWSER to its path.");
  return found;
}
