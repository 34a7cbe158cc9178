// The Compare screen, and the choice of method on the Plan screen.

import { button, checkedPlan, expect, expectAccessible, openSolved, saved, solved, test } from "./fixtures.js";

const card = (page, name) => page.getByRole("region", { name, exact: true });
const cells = (table, heading) =>
  table.getByRole("row").filter({ has: table.page().getByRole("rowheader", { name: heading, exact: true }) }).getByRole("cell");
const ended = (section, state = "Done") => expect(section.locator(".badge")).toHaveText(state, { timeout: 60_000 });

async function enter(scope, label, value) {
  const field = scope.getByLabel(label, { exact: true });
  await field.fill(String(value));
  await field.press("Enter");
}

/** Sets the length of the methods' runs. */
async function setGenerations(page, generations) {
  await page.locator("summary", { hasText: "Parameters" }).click();
  for (const [method, label] of [["IABC", "Generations"], ["IGA", "Generations"], ["GA", "Generations"], ["TS", "Iterations"]]) {
    await enter(page.getByRole("group", { name: `${method} parameters`, exact: true }), label, generations);
  }
}

async function openCompare(page, { table2 }) {
  await page.goto("./");
  await button(page, "Compare").click();
  if (table2) await button(page, "Open the Table 2 example").click();
}

test("on Table 2 every figure is drawn, with the printed ones beside ours, and can be saved", async ({ page }) => {
  await openCompare(page, { table2: true });
  const fleets = card(page, "Two, three and four cranes");
  await ended(fleets);
  await expect(card(page, "How the schedule converges").getByRole("figure")).toContainText("Proven optimum, 343.33");
  await expect(fleets.getByRole("figure")).toHaveCount(5);
  await expect(cells(fleets, "3 cranes, exact").first()).toHaveText("228.92");
  await expect(cells(fleets, "3 cranes, as printed").first()).toHaveText("230.42");
  const iga = await cells(fleets, "2 cranes, IGA").first().innerText();
  expect(Number(iga)).toBeGreaterThanOrEqual(343.33);
  expect(Number(iga)).toBeLessThanOrEqual(347.25);
  expect((await saved(page, fleets.getByRole("button", { name: "CSV" }))).text).toContain(`"2 cranes, IGA",${iga},`);
  const chart = await saved(page, fleets.getByRole("button", { name: "SVG of 4 cranes, by IGA" }));
  expect(chart.text).toMatch(/<svg[^]*Crane 4/);

  await setGenerations(page, 20);
  await button(page, "Run all").click();
  const methods = card(page, "IGA against GA and tabu search");
  await ended(methods);
  await expect(cells(methods, "GA, as printed").nth(2)).toHaveText("376.86");
  await expect(cells(methods, "TS").nth(5)).toHaveText("20");
  await expect(cells(card(page, "IGA against an exact solver"), "9").nth(1)).toHaveText("118.42");
  await expect(card(page, "The bee colony against the optimum")).toContainText("but not its containers");
  await expect(cells(card(page, "Least time against fewest moves"), "1").first()).toHaveText("666.92");
  await expectAccessible(page);
});

test("on a block with containers, IABC and Table 7 run and nothing is called printed", async ({ page }) => {
  const bays = [[[1, 2], [0], [4, 3], [0], []], [[3], [0, 0], [1, 4, 2], [], [5]], [[2, 1], [0], [], [], [3, 4, 5]]];
  const block = { name: "Small", bays: bays.map((stacks, index) => ({ bay: 1 + 2 * index, stacks })) };
  await page.goto("./");
  await page.locator("input[type=file]").setInputFiles({ name: "small.json", mimeType: "application/json", buffer: Buffer.from(JSON.stringify(block)) });
  await expect(page).toHaveTitle(/Small/);
  await button(page, "Compare").click();
  await button(page, "Run Table 2").click();
  await button(page, "Run Table 7").press("Enter");
  const [colony, schemes] = [card(page, "The bee colony against the optimum"), card(page, "Least time against fewest moves")];
  await ended(schemes);
  await expect(colony).toContainText("IABC matches the proven optimum in 3 of 3 bays");
  await expect(colony.getByRole("figure")).toContainText("Proven optimum");
  await expect(cells(colony, "1")).toContainText(["4", "2.00", "2.00", "0.00"]);
  const [least, fewest] = (await cells(schemes, "1").allInnerTexts()).map(Number);
  expect(least).toBeLessThanOrEqual(fewest);
  await expect(schemes.getByRole("rowheader")).toHaveText(["1", "2", "3", "4"]);
  await expect(page.getByText("as printed")).toHaveCount(0);
});

test("the experiments use as many cranes as the plan chose, and wait for it to choose", async ({ page }) => {
  const curves = card(page, "How the schedule converges");
  const usesFour = async () => {
    await expect(page.getByText("use 4 cranes, as in the plan for this block.")).toBeVisible({ timeout: 60_000 });
    await ended(curves);
    await expect(curves.getByRole("figure")).toHaveAccessibleName(/4 cranes/);
  };
  await openSolved(page, "./#plan/table-2");
  await enter(page, "Window", "3h");
  await page.getByLabel("Cranes", { exact: true }).selectOption("Fewest");
  await button(page, "Compare").click();
  await expect(page.getByText("because no current plan gives this block any")).toBeVisible();
  await ended(curves);
  await button(page, "Plan").click();
  // Both in one turn of the page, so that Compare opens while the search runs.
  await page.evaluate(() => ["Solve", "Compare"].forEach((name) => [...document.querySelectorAll("button")].find((each) => each.textContent.trim() === name).click()));
  await usesFour();
  await page.reload();
  await usesFour();
});

test("Stop keeps what has been found and empties the queue, as does leaving the screen", async ({ page }) => {
  await openCompare(page, { table2: true });
  await ended(card(page, "Two, three and four cranes"));
  await setGenerations(page, 100_000);
  await button(page, "Run Table 6").click();
  await button(page, "Run Table 5").click();
  const [methods, sizes] = [card(page, "IGA against GA and tabu search"), card(page, "IGA against an exact solver")];
  await expect(methods).toContainText(/[1-9]\d* of 61 runs/);
  await ended(sizes, "Waiting");
  await button(page, "Stop").click();
  await ended(methods, "Stopped early");
  await ended(sizes, "Not run yet");
  await expect(cells(methods, "Exact, proven optimal").first()).toHaveText("343.33");
  await expect(methods.getByRole("progressbar")).toHaveCount(0);

  await button(page, "Run Table 5").click();
  await ended(sizes, "Running");
  await button(page, "Plan").click();
  await button(page, "Compare").click();
  await ended(sizes, "Stopped early");
});

test("results outlast a visit to another screen, and go out of date only with their own inputs", async ({ page }) => {
  await openCompare(page, { table2: true });
  const [curves, fleets] = [card(page, "How the schedule converges"), card(page, "Two, three and four cranes")];
  await ended(fleets);
  await button(page, "Plan").click();
  await button(page, "Compare").click();
  await page.locator("summary", { hasText: "Parameters" }).click();
  await enter(page, "Tabu tenure", 3);
  await ended(curves, "Out of date");
  await ended(fleets);
  await button(page, "Reset TS").click();
  await ended(curves);
  await enter(page, "Search seed", 5);
  await ended(fleets, "Out of date");
  await button(page, "Run Figure 9a").click();
  await ended(curves);
});

test("the Plan screen solves with the paper's methods, and refuses a parameter out of range", async ({ page }) => {
  await openSolved(page);
  const exact = await checkedPlan(page);
  await page.locator("summary", { hasText: "Method" }).click();
  await page.getByLabel("Moves in each bay").selectOption({ label: "IABC: bee colony" });
  await page.getByLabel("Crane schedule").selectOption({ label: "IGA: improved genetic" });
  const colony = page.getByRole("group", { name: "IABC parameters" });
  await expect(colony.getByLabel("Swarm size")).toHaveValue("20");
  await enter(colony, "Swarm size", 0);
  await expect(colony).toContainText("Give a whole number from 2 to 1000.");
  await enter(colony, "Swarm size", 4);
  await enter(colony, "Generations", 2);
  await button(page, "Solve").click();
  await solved(page);
  const work = (plan) => plan.bays.reduce((sum, bay) => sum + bay.work_s, 0);
  expect(work(await checkedPlan(page))).toBeGreaterThan(work(exact));

  await page.getByLabel("Moves in each bay").selectOption({ index: 0 });
  await button(page, "Compare").click();
  await page.locator("summary", { hasText: "Parameters" }).click();
  await expect(page.getByLabel("Swarm size")).toHaveValue("4");
});
