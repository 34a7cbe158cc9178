// Drives the release build of the page in Chromium, and times it from inside.

import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { chromium } from "@playwright/test";
import { chromiumOptions } from "../scripts/browsers.mjs";
import { serve } from "../scripts/static-server.mjs";

/** @typedef {import("@playwright/test").Page} Page */
/** @typedef {{ seconds: number, firstPlanSeconds: number, status: string, longestTaskMs: number }} Timing */

/** @type {(path: string) => string} */
export const inProject = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** @type {(args: string, input?: string) => string} */
export const command = (args, input) =>
  execFileSync(inProject("target/release/premarshal"), args.split(" "), { input, encoding: "utf8", stdio: "pipe", maxBuffer: 1 << 28 });

/** @type {(page: Page, name: string) => import("@playwright/test").Locator} */
export const button = (page, name) => page.getByRole("button", { name, exact: true });

/**
 * Gives `use` the first screen, solved, in a fresh browser.
 * @template T
 * @param {(page: Page, requested: string[]) => Promise<T>} use
 * @param {number} [cores] Pretends that the machine has this many.
 * @returns {Promise<T>}
 */
export async function withPage(use, cores) {
  const site = await serve(inProject("dist"));
  const browser = await chromium.launch(chromiumOptions());
  try {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, serviceWorkers: "block" });
    page.setDefaultTimeout(120_000);
    if (cores) await page.addInitScript((value) => Object.defineProperty(navigator, "hardwareConcurrency", { value }), cores);
    /** @type {string[]} */
    const requested = [];
    page.on("request", (request) => request.url().startsWith(site.url) && requested.push(request.url().slice(site.url.length)));
    await page.goto(site.url);
    await button(page, "Download plan").and(page.locator(":enabled")).waitFor();
    return await use(page, requested);
  } finally {
    await browser.close();
    site.close();
  }
}

/**
 * Times what `act` starts, from its click or its choice of file until the plan can be downloaded.
 * @param {Page} page
 * @param {() => Promise<unknown>} act
 * @param {string} [awaited] A selector that must also match by the end.
 * @returns {Promise<Timing>}
 */
export async function timed(page, act, awaited = "body") {
  const watch = await page.evaluateHandle((selector) => {
    let [started, firstPlan, longestTaskMs, searching] = [0, 0, 0, false];
    for (const type of ["click", "change"]) addEventListener(type, () => (started ||= performance.now()), { capture: true, once: true });
    const tasks = new PerformanceObserver((list) => list.getEntries().forEach((task) => (longestTaskMs = Math.max(longestTaskMs, task.duration))));
    tasks.observe({ type: "longtask" });
    const download = [...document.querySelectorAll("button")].find((each) => each.textContent.trim() === "Download plan");
    const result = /** @type {Element} */ (document.querySelector("[aria-label=Result]"));
    /** @type {(name: string) => string} */
    const figure = (name) => [...result.querySelectorAll("dt")].find((term) => term.textContent === name)?.nextElementSibling?.textContent ?? "";
    /** @type {Promise<Timing>} */
    const timing = new Promise((resolve, reject) => {
      setTimeout(() => reject(new Error("No plan came in three minutes.")), 180_000);
      const changes = new MutationObserver(() => {
        searching ||= Boolean(download?.disabled);
        if (searching && /[1-9]/.test(figure("Done in") + figure("Work stops after"))) firstPlan ||= performance.now();
        if (!searching || download?.disabled || !document.querySelector(selector)) return;
        changes.disconnect();
        const seconds = (performance.now() - started) / 1000;
        // The task that draws the result is reported only after it ends.
        setTimeout(() => {
          tasks.disconnect();
          resolve({ seconds, firstPlanSeconds: (firstPlan - started) / 1000, status: figure("Status"), longestTaskMs });
        }, 150);
      });
      changes.observe(document.body, { subtree: true, childList: true, attributes: true, characterData: true });
    });
    return { timing };
  }, awaited);
  await act();
  const timing = await watch.evaluate((held) => held.timing);
  await watch.dispose();
  return timing;
}

/** @type {(page: Page, text: string | Buffer, awaited?: string) => Promise<Timing>} */
export const timedUpload = (page, text, awaited) =>
  timed(page, () => page.locator("input[type=file]").setInputFiles({ name: "block", mimeType: "text/plain", buffer: Buffer.from(text) }), awaited);

/** @type {(page: Page, label: string, text: string) => Promise<void>} */
export async function enter(page, label, text) {
  const field = page.getByLabel(label, { exact: true });
  await field.fill(text);
  await field.press("Enter");
}

/** @type {(page: Page, title: string) => Promise<void>} */
export const unfold = (page, title) => page.locator("summary").getByText(title, { exact: true }).click();

/**
 * The first of the page's solvers, once it is idle.
 * @type {(page: Page) => Promise<import("@playwright/test").Worker>}
 */
export async function solverOf(page) {
  for (const worker of page.workers()) if ((await worker.evaluate("name")) === "solver_worker") return worker;
  throw new Error("The page has no solver.");
}

/**
 * The wasm memory of a page or an idle worker. It never shrinks, so this is also its peak.
 * @param {{ evaluate: (script: string) => Promise<unknown> }} scope
 * @returns {Promise<number>}
 */
export async function wasmMegabytes(scope) {
  return Number(await scope.evaluate("wasm_bindgen.initSync().memory.buffer.byteLength")) / 2 ** 20;
}

/** @type {(head: string[], rows: (string | number)[][]) => void} */
export function printTable(head, rows) {
  /** @type {(cell: string | number) => string | number} */
  const show = (cell) => (typeof cell === "number" && !Number.isInteger(cell) ? cell.toFixed(2) : cell);
  for (const row of [head, head.map(() => "---"), ...rows]) console.log(`| ${row.map(show).join(" | ")} |`);
  console.log();
}
