// The page when things around it fail: its workers, its downloads, the browser itself.

import { button, checkedPlan, dataFile, expect, openSolved, premarshal, saved, solved, test } from "./fixtures.js";
import { SHARED_BAY, chooseExample, enter, figure, jsonFile, startLongSearch, unfold, upload } from "./plan-screen.js";

test("a worker killed in mid-search is reported and replaced, and the best plan is kept", async ({ page }) => {
  await page.addInitScript(() => {
    globalThis.started = [];
    globalThis.Worker = class extends Worker {
      constructor(...args) {
        super(...args);
        globalThis.started.push(this);
      }
    };
  });
  await openSolved(page);
  await startLongSearch(page);
  await page.evaluate(() => globalThis.started.forEach((worker) => worker.terminate()));
  await expect(page.getByText(/A worker failed: it stopped answering/)).toBeVisible();
  expect((await checkedPlan(page)).bays).toHaveLength(3);

  await chooseExample(page, "Duan et al., Table 2");
  expect((await checkedPlan(page)).schedule.makespan_s).toBe(20600);
  await expect(page.getByText(/A worker failed/)).toHaveCount(0);
});

test("something is drawn before the wasm arrives, and a failed download can be tried again", async ({ page }) => {
  const request = new Promise((resolve) => page.route("**/app-*.wasm", resolve, { times: 1 }));
  await page.goto("./");
  await expect(page.getByRole("img", { name: /the same bay sorted/ })).toBeVisible();
  await expect(page.getByRole("status")).toContainText("Loading");
  await (await request).abort();
  await expect(page.getByRole("alert")).toContainText("could not be downloaded");
  await button(page, "Try again").click();
  await solved(page);
  await expect(page.locator("#splash")).toHaveCount(0);
});

test("a solver that fails to download is reported, and Solve fetches it again", async ({ page }) => {
  await page.route("**/solver_worker-*.wasm", (route) => route.abort());
  await page.goto("./");
  await expect(page.getByText(/solver_worker.* could not be downloaded/)).toBeVisible();
  await expect(button(page, "Download plan")).toBeDisabled();
  await page.unrouteAll();
  await button(page, "Solve").click();
  expect((await checkedPlan(page)).bays).toHaveLength(30);
});

test("the file reader loads only when needed, and its failure leaves the open block alone", async ({ page }) => {
  let requests = 0;
  await page.route("**/file_worker-*.wasm", (route) => (++requests === 1 ? route.fulfill({ status: 404 }) : route.continue()));
  await openSolved(page);
  expect(requests).toBe(0);
  const moves = await figure(page, "Moves").textContent();
  await upload(page, dataFile("paper/table-2.json"));
  await expect(page.getByText(/may have a new release/)).toBeVisible();
  await page.keyboard.press("Escape");
  await expect(figure(page, "Moves")).toHaveText(moves);
  await upload(page, dataFile("paper/table-2.json"));
  await expect(figure(page, "Done in")).toHaveText("5 h 44 min");
});

test("a browser with no WebAssembly is told why nothing runs", async ({ page }) => {
  await page.addInitScript(() => delete globalThis.WebAssembly);
  await page.goto("./");
  await expect(page.getByRole("alert")).toContainText("this browser has no WebAssembly");
});

test("a seed gives the same block and the same proven plan as the command, on a pool of another size", async ({ page }) => {
  await page.addInitScript(() => Object.defineProperty(navigator, "hardwareConcurrency", { value: 3 }));
  await openSolved(page);
  await enter(page, "Time limit (s)", "3600");
  await unfold(page, "Size and seed");
  await enter(page, "Seed", "123456");
  await button(page, "Generate").click();
  const { path, text } = await saved(page, button(page, "Download plan"));
  const plan = JSON.parse(text);
  const block = premarshal("generate", "--seed", "123456").stdout;
  expect(plan.block).toEqual(JSON.parse(block));
  expect(plan).toEqual(JSON.parse(premarshal("solve", path, "--json", "--threads", "1", "--time-limit", "3600").stdout));
});

test("two workers on one bay end with the plan that one would", async ({ page }) => {
  await page.addInitScript(() => {
    Object.defineProperty(navigator, "hardwareConcurrency", { value: 2 });
    const post = Worker.prototype.postMessage;
    globalThis.portfolioWorkers = new Set();
    Worker.prototype.postMessage = function (message) {
      // A message's first byte is its task's place in the list of tasks, where a part of a portfolio comes second.
      if (message[0] === 1) globalThis.portfolioWorkers.add(this);
      return post.call(this, message);
    };
  });
  await openSolved(page);
  await enter(page, "Time limit (s)", "3600");
  await upload(page, jsonFile(premarshal("generate", ...SHARED_BAY).stdout));
  await expect.poll(() => page.title()).toContain("Seed 17");
  const { path, text } = await saved(page, button(page, "Download plan"));
  expect(await page.evaluate(() => globalThis.portfolioWorkers.size)).toBeGreaterThanOrEqual(2);
  expect(JSON.parse(text)).toEqual(JSON.parse(premarshal("solve", path, "--json", "--threads", "1", "--time-limit", "3600").stdout));
});
