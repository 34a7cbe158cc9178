// The Ship screen's figures: from the files to both loadings, the runs with a changed list, and the moves that pay.

import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { button, enter, inProject, printTable, wasmMegabytes, withPage } from "./driver.mjs";

/** @typedef {import("./driver.mjs").Page} Page */

/**
 * Does something, and gives the seconds until the page next shows this text.
 * @type {(page: Page, act: () => Promise<unknown>, text: RegExp) => Promise<number>}
 */
async function until(page, act, text) {
  const watch = await page.evaluateHandle((source) => {
    let started = 0;
    for (const type of ["click", "change"]) addEventListener(type, () => (started ||= performance.now()), { capture: true, once: true });
    /** @type {Promise<number>} */
    const seconds = new Promise((resolve) => {
      const changes = new MutationObserver(() => {
        if (!started || !new RegExp(source).test(document.body.textContent)) return;
        changes.disconnect();
        resolve((performance.now() - started) / 1000);
      });
      changes.observe(document.body, { subtree: true, childList: true, characterData: true });
    });
    return { seconds };
  }, text.source);
  await act();
  return watch.evaluate((held) => held.seconds);
}

/**
 * Blocks of 1,000 containers in 40 bays, with 50 of each block in a scattered load order.
 * @type {(blocks: number) => string[]}
 */
function largeYard(blocks) {
  const rows = Array.from({ length: blocks * 1000 }, (_, n) => {
    const slot = n % 25;
    return `DEMU${1_000_000 + n},B${Math.floor(n / 1000)},${(Math.floor(n / 25) % 40) + 1},${(slot % 7) + 1},${Math.floor(slot / 7) + 1},5`;
  });
  const list = Array.from({ length: blocks * 50 }, (_, n) => `DEMU${1_000_000 + ((n * 7919) % rows.length)},${n + 1}`);
  return [["container,block,bay,stack,tier,max_tiers", ...rows].join("\n"), ["container,load order", ...list].join("\n")];
}

/** @type {(name: string, texts: (string | Buffer)[], fixes?: string[]) => Promise<(string | number)[]>} */
const measure = (name, texts, fixes = []) =>
  withPage(async (page) => {
    const longest = await page.evaluateHandle(() => {
      const task = { ms: 0 };
      new PerformanceObserver((list) => list.getEntries().forEach((each) => (task.ms = Math.max(task.ms, each.duration)))).observe({ type: "longtask" });
      return task;
    });
    // Files given as bytes would be decoded on the page's own thread, and count as its task.
    const folder = mkdtempSync(join(tmpdir(), "premarshal-"));
    const files = texts.map((_, index) => join(folder, `file-${index}.csv`));
    files.forEach((file, index) => writeFileSync(file, texts[index]));
    let seconds = await until(page, () => page.locator("input[type=file]").setInputFiles(files), /Without the plan:|Review file/);
    if (await page.getByRole("dialog").isVisible()) {
      for (const fix of fixes) await page.getByRole("button", { name: fix }).click();
      await button(page, "Open yard").and(page.locator(":enabled")).waitFor();
      seconds += await until(page, () => button(page, "Open yard").click(), /Without the plan:/);
    }
    rmSync(folder, { recursive: true });
    const runs = await until(page, () => enter(page, "Rolled (%)", "7"), /If 7% of the containers/);
    const [enough] = (await page.getByText(/moves are enough|No plan with fewer|Leave the yard alone/).first().innerText()).match(/\d+ of the \d+/) ?? ["–"];
    return [name, seconds, runs, enough.replace("the ", ""), (await longest.jsonValue()).ms, Math.round(await wasmMegabytes(page))];
  });

/** `PREMARSHAL_SHIP=YARD,LIST` adds a ship from elsewhere, whose faulty rows are left out and whose gaps are filled. */
export async function wholeShip() {
  const rows = [await measure("Sample", ["yard.csv", "load-list.csv"].map((file) => readFileSync(inProject(`tests/data/yard-files/ship/${file}`))))];
  const other = process.env.PREMARSHAL_SHIP?.split(",").map((file) => readFileSync(file));
  if (other) rows.push(await measure("Other ship", other, ["Leave out", "Fill the gaps"]));
  for (const blocks of [25, 50, 100]) rows.push(await measure(`${blocks} blocks`, largeYard(blocks)));
  printTable(["Yard", "To both loadings, s", "200 changed lists, s", "Moves that pay", "Longest task, ms", "Page's wasm, MB"], rows);
}
