// The Ship screen's figures: from the files to both loadings, the runs with a changed list, and the moves that pay.

import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { button, enter, inProject, printTable, unfold, wasmMegabytes, withPage } from "./driver.mjs";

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

/**
 * The seconds from choosing the files until the page shows this text, less those in the review. Faulty rows are left out.
 * @type {(page: Page, texts: (string | Buffer)[], text: RegExp) => Promise<number>}
 */
async function opened(page, texts, text) {
  // Files given as bytes would be decoded on the page's own thread, and count as its task.
  const folder = mkdtempSync(join(tmpdir(), "premarshal-"));
  const files = texts.map((_, index) => join(folder, `file-${index}.csv`));
  files.forEach((file, index) => writeFileSync(file, texts[index]));
  let seconds = await until(page, () => page.locator("input[type=file]").setInputFiles(files), new RegExp(`${text.source}|Review file`));
  if (await page.getByRole("dialog").isVisible()) {
    const [open, fix] = [button(page, "Open yard").and(page.locator(":enabled")), page.getByRole("button", { name: /^(Leave out|Fill the gaps)/ })];
    while (!(await open.isVisible())) {
      await fix.last().click();
      await page.waitForTimeout(1000);
    }
    seconds += await until(page, () => open.click(), text);
  }
  rmSync(folder, { recursive: true });
  return seconds;
}

/** @type {(folder: string, list: string) => Buffer[]} */
const sample = (folder, list) => ["yard.csv", list].map((file) => readFileSync(inProject(`tests/data/yard-files/${folder}/${file}`)));
/** `PREMARSHAL_SHIP=YARD,LIST` adds a ship from elsewhere. */
const other = process.env.PREMARSHAL_SHIP?.split(",").map((file) => readFileSync(file));

/** @type {(page: Page) => Promise<import("@playwright/test").JSHandle<{ ms: number }>>} */
const watchLongestTask = (page) =>
  page.evaluateHandle(() => {
    const task = { ms: 0 };
    new PerformanceObserver((list) => list.getEntries().forEach((each) => (task.ms = Math.max(task.ms, each.duration)))).observe({ type: "longtask" });
    return task;
  });

/** @type {(name: string, texts: (string | Buffer)[]) => Promise<(string | number)[]>} */
const measure = (name, texts) =>
  withPage(async (page) => {
    const longest = await watchLongestTask(page);
    const seconds = await opened(page, texts, /Without the plan:/);
    const runs = await until(page, () => enter(page, "Rolled (%)", "7"), /If 7% of the containers/);
    const [enough] = (await page.getByText(/moves are enough|No plan with fewer|Leave the yard alone/).first().innerText()).match(/\d+ of the \d+/) ?? ["–"];
    return [name, seconds, runs, enough.replace("the ", ""), (await longest.jsonValue()).ms, Math.round(await wasmMegabytes(page))];
  });

export async function wholeShip() {
  const rows = [await measure("Sample", sample("ship", "load-list.csv"))];
  if (other) rows.push(await measure("Other ship", other));
  for (const blocks of [25, 50, 100]) rows.push(await measure(`${blocks} blocks`, largeYard(blocks)));
  printTable(["Yard", "To both loadings, s", "200 changed lists, s", "Moves that pay", "Longest task, ms", "Page's wasm, MB"], rows);
}

export async function ladder() {
  /** @type {(name: string, texts: Buffer[]) => Promise<(string | number)[]>} */
  const row = async (name, texts) => {
    const runs = [];
    for (let run = 0; run < 5; run++) {
      runs.push(
        await withPage(async (page) => {
          // This row is the last to be worked out.
          const seconds = await opened(page, texts, /Only re-stack\s*\d/);
          const cells = await page.getByRole("row", { name: "Swap, send away and re-stack" }).getByRole("cell").allTextContents();
          return { seconds, figures: cells.slice(0, 2).join(", ") };
        }),
      );
    }
    runs.sort((a, b) => a.seconds - b.seconds);
    return [name, runs[2].seconds, runs[4].seconds, runs[2].figures];
  };
  const rows = [await row("Night", sample("night", "work-plan.csv")), ...(other ? [await row("Other ship", other)] : [])];
  printTable(["Yard", "To the whole ladder, median of 5, s", "Slowest, s", "With all remedies: moves, rehandles"], rows);
}

/**
 * Enters a value, and follows the night's headline until the search has ended. It gives the seconds to the first plan
 * that clears within 2% of the last, the seconds to the end, and what the last clears. The page alone watches.
 * @type {(page: Page, label: string, text: string, headline: RegExp) => Promise<number[]>}
 */
async function replanned(page, label, text, headline) {
  const watch = await page.evaluateHandle((source) => {
    let started = 0;
    addEventListener("change", () => (started = performance.now()), { capture: true, once: true });
    /** @type {number[][]} */
    const shown = [];
    /** @type {Promise<number[]>} */
    const figures = new Promise((resolve) => {
      const changes = new MutationObserver(() => {
        const verdict = document.querySelector(".night [aria-busy]");
        const cleared = Number(verdict?.textContent.match(new RegExp(source))?.[1]);
        if (!started || !cleared) return;
        const seconds = (performance.now() - started) / 1000;
        shown.push([seconds, cleared]);
        if (verdict?.ariaBusy === "true") return;
        changes.disconnect();
        resolve([shown.find((each) => each[1] >= 0.98 * cleared)?.[0] ?? NaN, seconds, cleared]);
      });
      changes.observe(document.body, { subtree: true, childList: true, characterData: true, attributeFilter: ["aria-busy"] });
    });
    return { figures };
  }, headline.source);
  await enter(page, label, text);
  return watch.evaluate((held) => held.figures);
}

/**
 * Each kind of news in turn, in one night. It gives the seconds from the click, or the choice of file, until the new plan shows.
 * @type {(page: Page, texts: Buffer[]) => Promise<number[]>}
 */
async function playNight(page, [yard, list]) {
  await opened(page, [yard, list], /3 cranes clear/);
  await button(page, "Plan (JSON)").and(page.locator(":enabled")).waitFor();
  await unfold(page, "During the night");
  const tickTenEach = async () => {
    for (const index of [0, 1, 2]) {
      await page.getByLabel("Sheet", { exact: true }).selectOption({ index });
      const last = page.getByRole("button", { name: /^All up to here/ }).last();
      if (await last.isVisible()) await last.click();
    }
  };
  /** @type {(act: () => Promise<unknown>) => Promise<number>} */
  const seconds = async (act) => {
    await page.waitForTimeout(1500);
    const dismiss = button(page, "Dismiss");
    if (await dismiss.isVisible()) await dismiss.click();
    const first = await until(page, act, /This is a new plan|Please check/);
    const confirm = page.getByRole("dialog").getByRole("button", { name: "Plan again" });
    return first + ((await confirm.isVisible()) ? await until(page, () => confirm.click(), /This is a new plan/) : 0);
  };
  /** @type {(label: string, text: string | Buffer) => () => Promise<void>} */
  const give = (label, text) => () => page.getByLabel(label).setInputFiles({ name: "newer.csv", mimeType: "text/csv", buffer: Buffer.from(text) });
  const planAgain = () => button(page, "Plan again").click();

  await tickTenEach();
  const times = [await seconds(planAgain)];
  times.push(await seconds(give("Newer load list…", String(list).split("\n").filter((_, row) => row % 20 !== 19).join("\n"))));
  await tickTenEach();
  await page.getByLabel("This crane is down").check();
  times.push(await seconds(planAgain));
  await enter(page, "Window", "2h");
  times.push(await seconds(planAgain));
  // It shows none of the moves, so every bay that was worked has changed.
  times.push(await seconds(give("Newer inventory…", yard)));
  return times;
}

export async function planningAgain() {
  const rows = [];
  for (const [name, texts] of Object.entries({ Night: sample("night", "work-plan.csv"), ...(other && { "Other ship": other }) })) {
    /** @type {number[][]} */
    const runs = [];
    for (let run = 0; run < 5; run++) runs.push(await withPage((page) => playNight(page, texts)));
    const sorted = runs[0].map((_, news) => runs.map((run) => run[news]).sort((a, b) => a - b));
    rows.push([name, ...sorted.map((times) => `${times[2].toFixed(2)}, ${times[4].toFixed(2)}`)]);
  }
  printTable(["Yard: median of 5, slowest, s", "Only ticks", "5% rolled", "A crane down", "A window of 2 h", "A newer inventory"], rows);
}

export async function oneFleet() {
  /** @type {[string, string, RegExp][]} */
  const changes = [
    ["Window", "3h", /In 3\sh, 3 cranes clear (\d+)/],
    ["Window", "5h", /In 5\sh, 3 cranes clear (\d+)/],
    ["Cranes", "2", /In 5\sh, 2 cranes clear (\d+)/],
  ];
  /** @type {number[][][]} */
  const runs = [];
  for (let run = 0; run < 5; run++) {
    runs.push(
      await withPage(async (page) => {
        // Each change comes at once, while the studies of the last plan are still under way.
        await opened(page, sample("night", "work-plan.csv"), /3 cranes clear/);
        const figures = [];
        for (const change of changes) figures.push(await replanned(page, ...change));
        return figures;
      }),
    );
  }
  const rows = changes.map(([label, text], index) => {
    const sorted = runs.map((run) => run[index]).sort((a, b) => a[0] - b[0]);
    return [`${label}: ${text}`, sorted[2][0], sorted[4][0], sorted[2][1], sorted[2][2]];
  });
  printTable(["Change", "To within 2%, median of 5, s", "Slowest, s", "To the end, s", "Cleared"], rows);

  const large = await withPage(async (page) => {
    await opened(page, largeYard(100), /Without the plan:/);
    const longest = await watchLongestTask(page);
    /** @type {[string, string, RegExp][]} */
    const steps = [["Cranes", "16", /16 cranes clear (\d+)/], ["Window", "3h", /In 3\sh, 16 cranes clear (\d+)/]];
    const results = [];
    for (const step of steps) {
      const [, seconds, cleared] = await replanned(page, ...step);
      await page.waitForFunction(() => document.querySelectorAll(".other-fleets tbody tr").length > 1, undefined, { polling: 500, timeout: 120_000 });
      results.push([`${step[0]}: ${step[1]}`, seconds, cleared, await longest.evaluate((task) => [task.ms, (task.ms = 0)][0])]);
    }
    return results;
  });
  printTable(["100 blocks", "To the end, s", "Cleared", "Longest task, ms"], large);
}
