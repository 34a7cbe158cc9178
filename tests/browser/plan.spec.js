// The Plan screen's inputs and results, from a block to a checked plan file.

import { readFileSync, writeFileSync } from "node:fs";
import { button, checkedPlan, dataFile, expect, expectAccessible, openSolved, premarshal, saved, solved, test } from "./fixtures.js";
import { chooseExample, enter, figure, jsonFile, openProven, result, startLongSearch, unfold, upload } from "./plan-screen.js";

const TABLE_2 = dataFile("paper/table-2.json");
const moveCount = (plan) => String(plan.bays.flatMap((bay) => bay.moves).length);

test("the main job: generate, upload, solve, stop, play and download", async ({ page }) => {
  await openSolved(page);
  for (const name of ["Generate", "Solve", "Stop", "Play", "Download plan"]) {
    await expect(page.getByRole("button", { name })).toBeInViewport({ ratio: 1 });
  }
  for (const name of [/from above/, /walking paths/, /end on/]) {
    await expect(page.getByRole("img", { name })).toBeInViewport({ ratio: 1 });
  }

  await unfold(page, "Size and seed");
  await enter(page, "Seed", "7");
  await enter(page, "Bays", "6");
  await enter(page, "Time limit (s)", "3600");
  await button(page, "Generate").click();
  const generated = await checkedPlan(page);
  expect([generated.block.name, generated.bays.length]).toEqual(["Seed 7", 6]);
  await expect(figure(page, "Moves")).toHaveText(moveCount(generated));
  await expect(figure(page, "Rehandles at loading")).toHaveText(/^[1-9]\d* → 0$/);

  await upload(page, TABLE_2);
  await expect(figure(page, "Done in")).toHaveText("5 h 44 min");
  await button(page, "Solve").click();
  expect((await checkedPlan(page)).schedule.makespan_s).toBe(20600);

  await startLongSearch(page);
  await expect(button(page, "Download plan")).toBeDisabled();
  await expect(result(page)).toContainText(/Gap to the bound: work [\d.]+%/);
  await button(page, "Stop").click();
  await expect(result(page)).toContainText("Stopped");
  await expect(button(page, "Solve")).toBeFocused();

  await button(page, "Play").click();
  await expect(page.getByRole("timer")).not.toHaveText("0:00:00");
  await button(page, "Pause").click();
  const stopped = await checkedPlan(page);
  expect(stopped.schedule.makespan_s).toBeGreaterThan(0);
  await expect(figure(page, "Moves")).toHaveText(moveCount(stopped));
});

test("a bad file or a broken plan changes nothing, and a good plan is shown as saved", async ({ page }) => {
  await openProven(page);
  const before = await checkedPlan(page);
  await upload(page, jsonFile('{"bays": [{"bay": 1, "stakcs": [[1]]}]}'));
  await expect(page.getByText(/stakcs/).first()).toBeVisible();
  await page.keyboard.press("Escape");

  const broken = structuredClone(before);
  broken.schedule.cranes[0].jobs.pop();
  await upload(page, jsonFile(JSON.stringify(broken)));
  await expect(page.getByText(/has work and 0 jobs/)).toBeVisible();
  await page.keyboard.press("Escape");
  expect(await checkedPlan(page)).toEqual(before);

  const table3 = dataFile("paper/table-3-plan.json");
  await upload(page, table3);
  await expect(figure(page, "Done in")).toHaveText("5 h 46 min");
  await expect(figure(page, "Status")).toHaveText("Best found");
  expect((await checkedPlan(page)).schedule.cranes).toEqual(JSON.parse(readFileSync(table3, "utf8")).schedule.cranes);
});

test("a changed input makes the plan stale, and ends a search under way", async ({ page }) => {
  await openProven(page);
  await unfold(page, "Rules");
  const clearance = page.getByLabel("Clearance", { exact: true });
  await clearance.selectOption("Over any stack");
  await expect(figure(page, "Status")).toHaveText("Out of date");
  await expect(button(page, "Download plan")).toBeDisabled();
  await clearance.selectOption("Not over full stacks");
  await solved(page);
  await clearance.selectOption("Over any stack");
  await button(page, "Solve").click();
  expect((await checkedPlan(page)).block.rules.clearance).toBe("none");

  await startLongSearch(page);
  await enter(page, "Height limit (tiers)", "12");
  await expect(figure(page, "Status")).toHaveText("Out of date");
  await expect(button(page, "Stop")).toBeDisabled();
  await expect(button(page, "Download plan")).toBeDisabled();
});

test("Solve and Stop in quick turns, then a new file during a search", async ({ page }) => {
  await openProven(page);
  await startLongSearch(page);
  await page.evaluate(async () => {
    const press = (name) => [...document.querySelectorAll("button")].find((each) => each.textContent === name).click();
    for (let turn = 0; turn < 12; turn++) {
      for (const name of ["Solve", "Stop"]) {
        press(name);
        await new Promise((resolve) => setTimeout(resolve, (turn % 4) * 15));
      }
    }
  });
  expect((await checkedPlan(page)).schedule.makespan_s).toBeGreaterThan(0);

  await button(page, "Solve").click();
  await expect(figure(page, "Status")).toHaveText("Searching…");
  await upload(page, jsonFile('{"name": "<b>One</b>", "bays": [{"bay": 4, "stacks": [[1, 2], []]}]}'));
  await expect(figure(page, "Status")).toHaveText("Optimal");
  await expect(page.getByText("<b>One</b>", { exact: true }).first()).toBeVisible();
  await expect(result(page)).toContainText("Assumed");
  expect((await checkedPlan(page)).bays).toMatchObject([{ bay: 4, moves: [[1, 2]] }]);
});

test("every example gives a valid plan, and the headline owns up to its unsorted bays", async ({ page }) => {
  await openProven(page, "Tight bays");
  await expect(result(page)).toContainText(/\d+ bays? cannot be sorted/);
  await enter(page, "Time limit (s)", "0.5");
  const [, ...names] = await page.getByLabel("Examples").locator("option").allTextContents();
  for (const name of names.filter((each) => !each.includes("whole yard"))) {
    await chooseExample(page, name);
    const { block, bays } = await checkedPlan(page);
    expect(block.name).toBe(name);
    const unsorted = bays.filter(({ status }) => ["unsortable", "unsolved", "partial"].includes(status));
    await expect(figure(page, "Status")).toHaveText(unsorted.length ? new RegExp(`^${unsorted.length} bays? unsorted`) : /Optimal|Best/);
  }
});

test("tables are paged, save all their rows, and lead to the views", async ({ page }) => {
  await openProven(page);
  const tables = page.getByRole("region", { name: "The plan in tables" });
  const moves = Number(await figure(page, "Moves").textContent());
  await button(tables, "Moves").click();
  await button(tables, "Next page").click();
  await expect(tables).toContainText(`31 to 60 of ${moves}`);
  const { text } = await saved(page, button(tables, "CSV"));
  expect(text.trim().split("\n")).toHaveLength(moves + 1);

  const row = tables.getByRole("row").nth(3).getByRole("button");
  const start = await row.textContent();
  await row.click();
  await expect(page.getByRole("timer")).toHaveText(start);
  await expect(page.getByRole("timer")).toBeInViewport();
});

test("a refused entry says why and takes the focus back, and axe finds nothing in any state", async ({ page }) => {
  await openProven(page);
  await expectAccessible(page);
  await unfold(page, "Size and seed");
  const bays = await enter(page, "Bays", "1001");
  await unfold(page, "Size and seed");
  await button(page, "Generate").click();
  await expect(bays).toBeFocused();
  await expect(bays).toHaveAccessibleDescription("Give a whole number from 1 to 1000.");

  await unfold(page, "Rules");
  await enter(page, "Height limit (tiers)", "5");
  const limit = await enter(page, "Time limit (s)", "-3");
  await button(page, "Solve").click();
  await expect(limit).toBeFocused();
  await expect(figure(page, "Status")).toHaveText("Out of date");
  await expectAccessible(page);

  await startLongSearch(page);
  await expectAccessible(page);
});

test("a hurried solve does not replace the better plan that is open", async ({ page }, testInfo) => {
  const [block, plan] = [testInfo.outputPath("block.json"), testInfo.outputPath("plan.json")];
  writeFileSync(block, premarshal("generate", "--bays", "12", "--stacks", "16", "--max-tiers", "8").stdout);
  writeFileSync(plan, premarshal("solve", block, "--json", "--time-limit", "6").stdout);
  await openSolved(page);
  await enter(page, "Time limit (s)", "0.1");
  await upload(page, plan);
  await expect(page.getByText("Checked against every rule")).toBeAttached();
  const opened = await checkedPlan(page);
  await button(page, "Solve").click();
  await expect(page.getByText(/Found in/)).toBeAttached();
  expect((await checkedPlan(page)).schedule.makespan_s).toBeLessThanOrEqual(opened.schedule.makespan_s);
});
