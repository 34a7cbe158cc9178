// Prints the browser figures of docs/benchmarks.md. Run it through scripts/bench.sh, on a machine with nothing else to do.

import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import writeWorkbook from "write-excel-file/node";
import { button, command, enter, inProject, printTable, solverOf, timed, timedUpload, unfold, wasmMegabytes, withPage } from "./driver.mjs";
import { ladder, oneFleet, planningAgain, wholeShip } from "./ship.mjs";

/** @typedef {import("./driver.mjs").Page} Page */

/** @type {(path: string) => string} */
const reference = (path) => readFileSync(inProject(`tests/data/${path}`), "utf8");
const TABLE_2 = reference("paper/table-2.json");
const FLEETS_COMPARED = ".columns[aria-busy=false]";
const CLASSIC = "--segregation none --clearance none --target-share 1";

/** @type {(values: number[]) => number} */
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** @type {(page: Page, seed: number) => ReturnType<typeof timed>} */
async function solveSeed(page, seed) {
  await enter(page, "Seed", String(seed));
  return timed(page, () => button(page, "Generate").click());
}

/** @type {(page: Page) => Promise<number>} */
async function framesPerSecond(page) {
  await button(page, "Play").click();
  const frames = await page.evaluate(async () => {
    let count = 0;
    for (const end = performance.now() + 5000; performance.now() < end; count++) await new Promise(requestAnimationFrame);
    return count;
  });
  await button(page, "Pause").click();
  return Math.round(frames / 5);
}

/**
 * The time of a solve, less that of checking its plan, which stands for starting the command and for its files.
 * @type {(block: string) => number}
 */
function nativeProof(block) {
  const started = performance.now();
  const plan = command("solve - --json --threads 1 --cranes 1 --time-limit 3000", block);
  const solved = performance.now();
  command("check -", plan);
  return (solved - started - (performance.now() - solved)) / 1000;
}

/**
 * Whether one native worker proves the bay in 1 to 10 s.
 * @type {(block: string) => boolean}
 */
function takesSeconds(block) {
  const started = performance.now();
  const { status } = JSON.parse(command("solve - --json --threads 1", block)).bays[0];
  return status === "optimal" && performance.now() - started >= 1000;
}

/**
 * The time that a fresh worker spends on the bays, its messages included, and the time that the user waits.
 * @type {(block: string) => Promise<{ search: number, whole: number }>}
 */
const browserProof = (block) =>
  withPage(async (page) => {
    await enter(page, "Time limit (s)", "3000");
    await page.getByRole("combobox", { name: "Cranes", exact: true }).selectOption("1");
    await timedUpload(page, reference("cranes/jobs-4.json"), FLEETS_COMPARED);
    const busy = await (await solverOf(page)).evaluateHandle(() => {
      const [time, serve] = [{ ms: 0 }, /** @type {(event: MessageEvent) => void} */ (onmessage)];
      onmessage = (event) => {
        const started = performance.now();
        serve(event);
        // A message's first byte is its task's place in the list of tasks, where the bays come first.
        if (event.data[0] === 0) time.ms += performance.now() - started;
      };
      return time;
    });
    const { seconds } = await timedUpload(page, block);
    return { search: (await busy.jsonValue()).ms / 1000, whole: seconds };
  }, 1);

/**
 * The seconds from starting the file worker to its answer, and from choosing the file to its plan.
 * @type {(page: Page, file: string | Buffer) => Promise<number[]>}
 */
async function timedReading(page, file) {
  const reading = await page.evaluateHandle(() => {
    const [times, { startWorker }] = [{ asked: 0, answered: 0 }, /** @type {any} */ (window).premarshal];
    /** @type {any} */ (window).premarshal.startWorker = async (/** @type {string} */ name) => {
      const worker = await startWorker(name);
      if (name !== "file_worker") return worker;
      times.asked = performance.now();
      worker.addEventListener("message", () => (times.answered = performance.now()), { once: true });
      return worker;
    };
    return times;
  });
  const { seconds } = await timedUpload(page, file);
  const { asked, answered } = await reading.jsonValue();
  return [(answered - asked) / 1000, seconds];
}

/** @type {Record<string, () => Promise<void>>} */
const SECTIONS = {
  first_load: () =>
    withPage(async (page, requested) => {
      const seconds = (await page.evaluate(() => performance.now())) / 1000;
      const sizes = requested.map((name) => gzipSync(readFileSync(inProject(`dist/${name || "index.html"}`))).length / 1000);
      const oneFile = readFileSync(inProject("dist/premarshal.html")).length / 1000;
      printTable(["Requests", "Gzipped, kB", "To a solved screen, s", "One-file build, kB"], [
        [sizes.length, Math.round(sizes.reduce((sum, size) => sum + size)), seconds, Math.round(oneFile)],
      ]);
    }),

  paper_blocks: () =>
    withPage(async (page) => {
      const session = await page.context().newCDPSession(page);
      const memory = async () => {
        await page.waitForTimeout(2500);
        await session.send("HeapProfiler.collectGarbage");
        const workers = await Promise.all(page.workers().map(wasmMegabytes));
        const heap = (await session.send("Runtime.getHeapUsage")).usedSize / 2 ** 20;
        return [await wasmMegabytes(page), Math.max(...workers), heap, (await session.send("Memory.getDOMCounters")).nodes];
      };
      const [files, seeds, memories] = /** @type {[import("./driver.mjs").Timing[], import("./driver.mjs").Timing[], number[][]]} */ ([[], [], []]);
      for (let block = 1; block <= 5; block++) files.push(await timedUpload(page, reference(`bays/block-${block}.json`)));
      await unfold(page, "Size and seed");
      // The first screen has solved seed 1, and its bays are cached.
      for (let seed = 2; seed <= 101; seed++) {
        seeds.push(await solveSeed(page, seed));
        if ([11, 51, 101].includes(seed)) memories.push([seed - 1, ...(await memory())]);
      }
      printTable(
        ["Blocks", "Count", "Proven", "Proven within 1 s", "Median, s", "Slowest, s", "Slowest first plan, s", "Longest task, ms"],
        Object.entries({ "Reference blocks": files, "Seeds 2 to 101": seeds }).map(([name, runs]) => {
          const [proven, times] = [runs.filter((run) => run.status === "Optimal"), runs.map((run) => run.seconds)];
          const worst = [Math.max(...runs.map((run) => run.firstPlanSeconds)), Math.max(...runs.map((run) => run.longestTaskMs))];
          return [name, runs.length, proven.length, proven.filter((run) => run.seconds <= 1).length, median(times), Math.max(...times), ...worst];
        }),
      );
      printTable(["Solves", "Page's wasm, MB", "Largest worker, MB", "JavaScript heap, MB", "DOM nodes"], memories);
    }),

  async against_native() {
    const recipes = {
      "Paper-style, 1,000 bays": "--bays 1000",
      "Paper's rules, 400 bays of 8 x 5": "--bays 400 --max-tiers 5",
      "Classic, 40 bays of 6 x 6": `--bays 40 --stacks 6 --max-tiers 6 --fill 0.67 ${CLASSIC}`,
    };
    const rows = [];
    for (const [name, recipe] of Object.entries(recipes)) {
      const block = command(`generate --seed 2 ${recipe}`);
      const runs = [];
      for (let run = 0; run < 7; run++) runs.push({ native: nativeProof(block), ...(await browserProof(block)) });
      const [native, search, whole] = [runs.map((run) => run.native), runs.map((run) => run.search), runs.map((run) => run.whole)].map(median);
      const speeds = runs.map((run) => Math.round((100 * run.native) / run.search));
      rows.push([name, native, search, Math.round((100 * native) / search), `${Math.min(...speeds)} to ${Math.max(...speeds)}`, whole]);
    }
    printTable(["Proof on one worker", "Native, s", "In the worker, s", "Speed, %", "Over the runs, %", "From the file to the drawn plan, s"], rows);
  },

  async two_workers() {
    const generated = Array.from({ length: 24 }, (_, n) => command(`generate --seed ${n + 1} --bays 1 --stacks 10 --max-tiers 7 --fill 0.76 ${CLASSIC}`));
    const bays = generated.filter(takesSeconds);
    /** @type {(cores: number, pauseMs: number) => Promise<number>} */
    const total = (cores, pauseMs) =>
      withPage(async (page) => {
        await enter(page, "Time limit (s)", "100");
        let seconds = 0;
        for (const bay of bays) {
          await page.waitForTimeout(pauseMs);
          seconds += (await timedUpload(page, bay)).seconds;
        }
        return seconds;
      }, cores);
    /** @type {number[][]} */
    const rounds = [];
    // The pause lets the workers that the last solve cancelled come to an end.
    for (let round = 0; round < 3; round++) rounds.push([await total(1, 0), await total(2, 2500), await total(2, 0)]);
    const [one, apart, together] = [0, 1, 2].map((column) => median(rounds.map((round) => round[column])));
    printTable(["Solves", "Bays", "One worker, s", "Two, s", "Times as fast"], [
      ["2.5 s apart", bays.length, one, apart, one / apart],
      ["Back to back", bays.length, one, together, one / together],
    ]);
  },

  paper_methods: () =>
    withPage(async (page) => {
      await timedUpload(page, TABLE_2);
      await unfold(page, "Method");
      await page.getByLabel("Crane schedule").selectOption({ label: "IGA: improved genetic" });
      const iga = [];
      for (let run = 0; run < 5; run++) {
        await page.waitForTimeout(1000);
        iga.push((await timed(page, () => button(page, "Solve").click())).seconds);
      }
      await page.getByLabel("Crane schedule").selectOption({ index: 0 });
      await page.getByLabel("Moves in each bay").selectOption({ label: "IABC: bee colony" });
      const iabc = await timedUpload(page, reference("bays/block-1.json"));
      printTable(["IGA on Table 2, first run, s", "Median of 5, s", "IABC on a block, s"], [[iga[0], median(iga), iabc.seconds]]);
    }),

  fleet_comparison: () =>
    withPage(async (page) => {
      const times = [];
      for (const file of ["paper/table-2.json", "bays/block-1.json", "bays/block-2.json"]) {
        times.push([file, (await timedUpload(page, reference(file), FLEETS_COMPARED)).seconds]);
      }
      printTable(["Block", "Plan and fleets of 1 to 6, s"], times);
    }),

  playback: () =>
    withPage(async (page) => {
      const rows = [];
      for (const [bays, cranes] of [[30, 2], [300, 12], [1000, 16]]) {
        await page.getByRole("combobox", { name: "Cranes", exact: true }).selectOption(String(cranes));
        const { seconds, longestTaskMs } = await timedUpload(page, command(`generate --seed 2 --bays ${bays}`));
        await page.waitForTimeout(3000);
        rows.push([bays, cranes, seconds, longestTaskMs, await framesPerSecond(page)]);
      }
      printTable(["Bays", "Cranes", "Solve, s", "Longest task, ms", "Frames a second"], rows);
    }),

  async limits() {
    const recipes = {
      "1 bay of 10 x 12": [`--bays 1 --stacks 10 --max-tiers 12 --fill 0.8 ${CLASSIC}`, 30],
      "1 bay of 6 x 8": [`--bays 1 --stacks 6 --max-tiers 8 --fill 0.75 ${CLASSIC}`, 30],
      "30 bays of 12 x 6": ["--stacks 12 --max-tiers 6", 1],
      "1,000 bays of 32 x 16": ["--bays 1000 --stacks 32 --max-tiers 16", 10],
    };
    const rows = [];
    for (const [name, [recipe, limit]] of Object.entries(recipes)) {
      const row = await withPage(async (page) => {
        await enter(page, "Time limit (s)", String(limit));
        await timedUpload(page, command(`generate ${recipe}`));
        const seconds = await page.getByText(/Found in/).getAttribute("data-seconds");
        return [name, limit, Number(seconds), await wasmMegabytes(await solverOf(page))];
      }, 1);
      rows.push(row);
    }
    printTable(["Input", "Limit, s", "Time, s", "The worker's memory, MB"], rows);
  },

  whole_ship: wholeShip,

  ladder,

  one_fleet: oneFleet,

  planning_again: planningAgain,

  async inventory() {
    // The stacks are already sorted, so no time goes to searching.
    const rows = Array.from({ length: 100_000 }, (_, n) => [`DEMU${n}`, Math.floor(n / 100) + 1, ((n >> 2) % 25) + 1, (n % 4) + 1, 100_000 - n]);
    const table = [["container", "bay", "stack", "tier", "order"], ...rows];
    const files = { CSV: table.join("\n"), xlsx: await writeWorkbook(table).toBuffer() };
    const results = [];
    for (const [format, file] of Object.entries(files)) results.push([format, rows.length, ...(await withPage((page) => timedReading(page, file)))]);
    printTable(["Format", "Rows", "Reading, s", "From choosing the file to its plan, s"], results);
  },
};

const asked = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SECTIONS);
if (asked.some((name) => !(name in SECTIONS))) {
  console.error(`The sections are: ${Object.keys(SECTIONS).join(", ")}.`);
  process.exit(2);
}
for (const name of asked) {
  console.log(`### ${name}\n`);
  await SECTIONS[name]();
}
