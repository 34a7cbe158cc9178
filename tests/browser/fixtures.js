// What every browser test starts from: dist/ under a sub-path, watched for errors and outside requests.

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { setTimeout as pause } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { test as base, expect } from "@playwright/test";
import axe from "axe-core";
import { serve } from "../../scripts/static-server.mjs";

export { expect };

export const inProject = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
export const dataFile = (path) => inProject(`tests/data/${path}`);

export const test = base.extend({
  site: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const site = await serve(inProject("dist"), { path: "/class/premarshal/" });
      await use(site.url);
      site.close();
    },
    { scope: "worker" },
  ],

  baseURL: ({ site }, use) => use(site),

  // Only the offline tests want a service worker between the page and its server.
  serviceWorkers: "block",

  // Fails any test in which the page throws, panics, breaks its policy or asks for something outside its folder.
  faults: [
    async ({ context, site }, use) => {
      const watch = { folders: [site, "blob:", "data:"], seen: [] };
      context.on("weberror", (fault) => watch.seen.push(String(fault.error())));
      context.on("console", (message) => {
        if (/panicked|Content.Security.Policy/.test(message.text())) watch.seen.push(message.text());
      });
      context.on("request", (request) => {
        if (!watch.folders.some((folder) => request.url().startsWith(folder))) watch.seen.push(`request for ${request.url()}`);
      });
      await use(watch);
      expect(watch.seen).toEqual([]);
    },
    { auto: true },
  ],
});

export const button = (page, name) => page.getByRole("button", { name, exact: true });

/** Waits until the search has ended and its plan matches the inputs. */
export const solved = (page) => expect(button(page, "Download plan")).toBeEnabled();

/** Opens the first screen and waits for its plan. */
export async function openSolved(page, address = "./") {
  await page.goto(address);
  await solved(page);
}

/** Chromium drops a page's eleventh download within a second. */
const DOWNLOAD_GAP_MS = 120;

/** Clicks something and returns the file that it saves. */
export async function saved(page, locator) {
  const [download] = await Promise.all([page.waitForEvent("download"), locator.click()]);
  await pause(DOWNLOAD_GAP_MS);
  const path = await download.path();
  return { name: download.suggestedFilename(), path, text: readFileSync(path, "utf8") };
}

/** Runs the native command. */
export function premarshal(...args) {
  const command = process.env.PREMARSHAL ?? inProject("target/debug/premarshal");
  const result = spawnSync(command, args, { encoding: "utf8", maxBuffer: 1 << 28 });
  if (result.error) throw result.error;
  return result;
}

/** Has the native checker pass a plan file, and returns the plan. */
export function checked(path) {
  const { status, stdout, stderr } = premarshal("check", path);
  expect(status, stdout + stderr).toBe(0);
  return JSON.parse(readFileSync(path, "utf8"));
}

/** Downloads the plan and returns it, once the native checker has passed it. */
export async function checkedPlan(page) {
  return checked((await saved(page, button(page, "Download plan"))).path);
}

/** Asserts that axe-core finds nothing, light or dark, and that nothing scrolls sideways at 390 px. */
export async function expectAccessible(page) {
  const size = page.viewportSize();
  await page.evaluate(axe.source);
  for (const [colorScheme, viewport] of [["dark", { width: 390, height: 844 }], ["light", size]]) {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize(viewport);
    await expect.poll(() => page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(viewport.width);
    const { violations } = await page.evaluate(() => globalThis.axe.run({ preload: false, resultTypes: ["violations"] }));
    expect(violations.flatMap(({ id, nodes }) => nodes.map((node) => `${colorScheme}, ${id}: ${node.html.slice(0, 200)}`))).toEqual([]);
  }
}

/** An init script for a browser that forbids storage. */
export function blockStorage() {
  Object.defineProperty(globalThis, "localStorage", { get() { throw new DOMException("Blocked", "SecurityError"); } });
}
