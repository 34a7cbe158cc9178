// The fleet, a short window, the yard's set-up, the savings and the printed report.

import { button, checkedPlan, dataFile, expect, expectAccessible, openSolved, premarshal, saved, solved, test } from "./fixtures.js";
import { linkTo } from "./learn-helpers.js";
import { UNPROVABLE, chooseExample, enter, figure, jsonFile, openProven, result, unfold, upload } from "./plan-screen.js";

const TABLE_2 = "Duan et al., Table 2";

const advice = (page) => page.getByRole("region", { name: "How many cranes, and what it saves" });
const fleet = (page, name) => advice(page).getByRole("group", { name: "Open the plan for" }).getByRole("button", { name });
const saving = (page, name) => advice(page).locator(`dt:text-is("${name}") + dd`);
const cranes = (page) => page.getByRole("combobox", { name: "Cranes", exact: true });

async function solve(page) {
  await button(page, "Solve").click();
  await solved(page);
}

async function openSmallBlock(page) {
  await openSolved(page);
  await upload(page, jsonFile(premarshal("generate", "--bays", "8", "--stacks", "6").stdout));
  await expect(page.getByRole("region", { name: "Inputs" })).toContainText("8 bays, 6 stacks");
  await solved(page);
}

test("a window gives the fewest cranes, and the chart opens any other fleet's plan", async ({ page }) => {
  await openSolved(page);
  await chooseExample(page, TABLE_2);
  for (const [window, answer, fewer] of [
    ["6h", "2 cranes finish in 5 h 44 min", "1 crane"],
    ["3h", "4 cranes finish in 2 h 53 min", "3 cranes"],
    ["4h", "3 cranes finish in 3 h 49 min", "2 cranes"],
  ]) {
    await enter(page, "Window", window);
    await cranes(page).selectOption("Fewest");
    await expect(advice(page)).toContainText("Out of date");
    await solve(page);
    await expect(advice(page)).toContainText(answer);
    await expect(advice(page)).toContainText(`With ${fewer} it is proven impossible.`);
  }

  await fleet(page, "4 cranes").press("Enter");
  await expect(advice(page)).toContainText("3 cranes are enough");
  await expect(fleet(page, "4 cranes")).toBeFocused();
  expect((await checkedPlan(page)).schedule.makespan_s).toBe(10355);

  const chart = advice(page).getByRole("img", { name: "Finish time by number of cranes" });
  await chart.getByText("5 h 44 min").click();
  await expect(advice(page)).toContainText("2 cranes take 5 h 44 min, 1 h 44 min past the 4 h window.");
  await button(page, "Cut the work to fit the window").click();
  await expect(advice(page)).toContainText("2 cranes do not finish the block in 4 h.");
  await expect(advice(page)).toContainText("3 cranes would do it all in 3 h 49 min.");
  const plan = await checkedPlan(page);
  expect(plan.schedule.makespan_s).toBeLessThanOrEqual(4 * 3600);
  expect(plan.bays.reduce((sum, bay) => sum + bay.work_s, 0)).toBe(2 * 119 * 120);
});

test("a short window is filled with the most rewarding work, and the savings show their arithmetic", async ({ page }) => {
  await openSmallBlock(page);
  const [before] = (await saving(page, "Blocking containers").textContent()).split(" → ").map(Number);
  await advice(page).getByLabel("Minutes a rehandle costs at loading").fill("1");
  await page.keyboard.press("Enter");
  await expect(saving(page, "Yard-crane time saved at loading")).toHaveText(`${before} min`);
  await expect(advice(page)).toContainText(`${before} rehandles × 1 min each`);

  await enter(page, "Window", "5m");
  await expect(cranes(page)).toHaveValue("2");
  await cranes(page).selectOption("Fewest");
  await solve(page);
  await expect(advice(page)).toContainText("No fleet finishes the block in 5 min.");
  await expect(advice(page)).toContainText(/The first .* of work saves \d+ of the \d+ rehandles|Every hour of work/);
  const [, after] = (await saving(page, "Blocking containers").textContent()).split(" → ").map(Number);
  expect(after).toBeGreaterThan(0);
  expect(after).toBeLessThan(before);
  expect((await checkedPlan(page)).schedule.makespan_s).toBeLessThanOrEqual(300);
  await unfold(page, "Yard");
  await expectAccessible(page);
});

test("the yard's set-up reaches the plan, and an impossible one is explained", async ({ page }) => {
  await openSmallBlock(page);
  await expect(await enter(page, "Window", "6")).toHaveAccessibleDescription(/Write it like 6h/);
  await enter(page, "Window", "");
  await unfold(page, "Yard");
  await page.getByLabel("Time moves by real crane motion").check();
  await expect(await enter(page, "Hoist, loaded (m/min)", "0")).toHaveAccessibleDescription(/from 1 to 10000/);
  await enter(page, "Hoist, loaded (m/min)", "45");
  await enter(page, "Start and stop (s)", "12");
  await page.getByLabel("The rail ends with the block").check();
  await enter(page, "Crane 1 at bay", "4");
  await enter(page, "Crane 2 at bay", "5");
  const fault = page.locator(".window-controls [role=alert]");
  await expect(fault).toContainText("they must be at least 2 bays apart");
  await enter(page, "Crane 2 at bay", "7");
  await enter(page, "Crane 2 ready in", "10m");
  await expect(fault).toBeEmpty();
  await solve(page);

  const { block, schedule } = await checkedPlan(page);
  expect([block.timing.crane.hoist.loaded_m_per_min, block.timing.trip_s]).toEqual([45, 12]);
  expect(schedule.cranes.map(({ path }) => path[0][1])).toEqual([4, 7]);
  expect(schedule.cranes[1].jobs[0].start_s).toBeGreaterThanOrEqual(600);
  await expect(advice(page)).toContainText("Crane 2 starts at bay 7, but the rail's ends");
});

test("the report prints as one page of advice, then a work order for each crane", async ({ page }) => {
  await openSolved(page);
  await chooseExample(page, TABLE_2);
  await cranes(page).selectOption("3");
  await solve(page);
  await expect(fleet(page, "3 cranes")).toHaveAttribute("aria-pressed", "true");
  const pdf = await page.pdf({ format: "Letter" });
  expect(pdf.toString("latin1").match(/\/Type\s*\/Page\b/g)).toHaveLength(1 + 3);

  await page.emulateMedia({ media: "print" });
  const report = page.getByRole("article");
  await expect(report).toContainText("3 cranes finish in 3 h 49 min.");
  await expect(report.getByRole("img")).toHaveCount(3);
  await expect(report.locator("tbody tr")).toHaveCount(30);
  await expect(button(page, "Solve")).toBeHidden();
});

test("a window changes no verdict on a bay that cannot be sorted, and the report names those bays and the file", async ({ page }) => {
  const bays = [[[1, 2, 3], [4, 5]], [[1, 2], [3]], [[1, 2], [3]]].map((stacks, index) => ({ bay: 1 + index, stacks }));
  await openSolved(page);
  await upload(page, jsonFile(JSON.stringify({ name: "Busy", max_tiers: 3, bays })));
  await expect(result(page)).toContainText("1 bay cannot be sorted");
  await enter(page, "Window", "3m");
  await solve(page);
  await expect(result(page)).toContainText(/Work stops after.*1 bay cannot be sorted/);
  await expect(advice(page)).not.toContainText("do it all");
  await page.emulateMedia({ media: "print" });
  await expect(page.getByRole("article")).toContainText(/From file.json.*Bays that cannot be sorted: 1\./);
});

test("the command's exit status says whether the window is met", () => {
  const run = (...flags) => premarshal("solve", dataFile("paper/table-2.json"), "--json", ...flags);
  const [met, missed] = [run("--window", "4h"), run("--window", "4h", "--cranes", "2")];
  expect([met.status, JSON.parse(met.stdout).schedule.cranes.length]).toEqual([0, 3]);
  expect(met.stderr).toContain("With 2 cranes it is proven impossible.");
  expect([missed.status, JSON.parse(missed.stdout).bays.some((bay) => bay.status === "partial")]).toEqual([1, true]);
});

test("the time on the first screen, typed as the window, is met", async ({ page }) => {
  await openProven(page, "The paper's setting");
  const shown = await figure(page, "Done in").textContent();
  await enter(page, "Window", shown);
  await button(page, "Solve").click();
  await expect(page.locator(".advice .verdict")).toContainText(`2 cranes finish in ${shown}, inside the ${shown} window.`);
});

test("a bay that the window cuts says so in its picture, its row and its work order", async ({ page }) => {
  await openSolved(page, `./${linkTo({ name: "One bay", bays: [{ work_s: 1800 }] })}`);
  await enter(page, "Window", "8m");
  await button(page, "Solve").click();
  await solved(page);
  await expect(page.locator(".view-bay")).toContainText("8 min of its 30 min of work");
  await expect(page.getByRole("table", { name: "The bays" })).toContainText("Partial: 22.00 min left");
  await page.emulateMedia({ media: "print" });
  await expect(page.locator(".report-order")).toContainText("Part of the bay's work: 8 min of 30 min");
});

test("a block with no moves says why, and draws no empty chart", async ({ page }) => {
  const rules = { segregation: "none", clearance: "none" };
  for (const [stack, words] of [[[2, 1], "The cranes have nothing to do."], [[1, 2], "No move was found that helps."]]) {
    await openSolved(page, `./${linkTo({ name: "Full", max_tiers: 2, rules, bays: [{ stacks: [stack, stack] }] })}`);
    await expect(result(page)).toContainText(words);
    await expect(page.locator(".view-paths svg text")).toHaveText(["No crane has work, so there are no paths."]);
    await expect(page.getByText("Finish time by number of cranes").first()).toBeHidden();
  }
});

test("with IABC, the lane is offered with the method that uses it", async ({ page }) => {
  await openProven(page, "Tight bays");
  await unfold(page, "Method");
  await page.getByLabel("Moves in each bay").selectOption({ index: 1 });
  await button(page, "Solve").click();
  await expect(result(page)).toContainText("IABC does not use the lane.");
  await button(result(page), "Use Auto and a lane of 2").click();
  await expect(figure(page, "Rehandles at loading")).toHaveText("71 → 0");
});

test("the page's own unproven plan opens again with no word against it", async ({ page }) => {
  await openSolved(page);
  await enter(page, "Time limit (s)", "5");
  await upload(page, jsonFile(premarshal("generate", ...UNPROVABLE).stdout));
  await expect(figure(page, "Status")).toHaveText("Best found");
  const plan = await saved(page, button(page, "Download plan"));
  await chooseExample(page, "Three small bays");
  await upload(page, plan.path);
  await expect(figure(page, "Status")).toHaveText("Best found");
  await expect(result(page).getByRole("status").first()).not.toContainText("file");
});
