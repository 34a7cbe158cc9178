// One fleet for the yard: from a terminal's two files to the drivers' sheets and the director's page.

import { button, checked, dataFile, expect, expectAccessible, openSolved, saved, test } from "./fixtures.js";
import { enter as type, openEditor, slot } from "./learn-helpers.js";
import { enter, result, unfold, upload } from "./plan-screen.js";
import { inventory, loadList, moves, night, planned, shipPlan, tiles, written } from "./ship-screen.js";

/** Presses a button that prints, and leaves the page as it is on paper. */
async function onPaper(page, name) {
  await page.evaluate(() => (globalThis.print = () => {}));
  await button(page, name).click();
  await page.emulateMedia({ media: "print" });
}

async function offPaper(page) {
  await page.emulateMedia({ media: "screen" });
  await page.evaluate(() => dispatchEvent(new Event("afterprint")));
}

const pagesOf = async (page, format) => (await page.pdf({ format })).toString("latin1").match(/\/Type \/Page\b/g).length;

async function openSmallShip(page) {
  await openSolved(page);
  await upload(page, [inventory("DAWU", 4), loadList("DAWU", 4, 20)]);
  await planned(page, "DAWU");
}

test("two files become three drivers' sheets, and one page for the director", async ({ page }) => {
  test.slow();
  await openSolved(page);
  await upload(page, ["yard.csv", "work-plan.csv"].map((name) => dataFile(`yard-files/night/${name}`)));
  await button(page, "Open yard").click();
  await expect(night(page)).toContainText("3 cranes clear");
  for (const [label, text] of [["Cranes", "RTG7, RTG9@3A, East"], ["Shift starts at", "22:00"], ["Window", "3h"], ["Breaks", "23:30-00:00"]]) {
    await enter(page, label, text);
  }
  await expect(night(page)).toContainText(/In 3\sh, 3 cranes clear \d+ of 382 blocking containers.*No plan clears more than \d+/);
  await expect(night(page).getByRole("row")).toHaveCount(4);
  const plan = checked((await saved(page, button(page, "Plan (JSON)"))).path);
  expect(plan.fleet).toMatchObject({ cranes: [{ name: "RTG7" }, { name: "RTG9", block: "Block 3A" }, { name: "East" }], breaks: [[5400, 7200]] });
  await expectAccessible(page);

  await onPaper(page, "Print the drivers' sheets");
  const sheets = page.locator(".report-order");
  await expect(sheets.filter({ hasText: "Page 1 of" }).locator("h2")).toHaveText(["Crane RTG7", "Crane RTG9", "Crane East"]);
  await expect(sheets.locator("tbody tr:not(.direction)")).toHaveCount(moves(plan));
  await expect(sheets.filter({ hasNotText: /Issue 1, \d{4}-\d\d-\d\d/ })).toHaveCount(0);
  await expect(sheets.first().locator("th")).toHaveText(["Step", "Time", "Block", "Container", "Length", "Weight", "From", "To", "Done"]);
  await expect(sheets.first().locator("tbody tr").nth(1)).toHaveText(/^122:00\d[A-D]TSTU\d{7}\d\d ft[\d.]+ t\d\d [A-F] \d\d\d\d [A-F] \d\d$/);
  await expect(sheets.locator(".direction", { hasText: "23:30Break until 00:00" })).toHaveCount(3);
  await expect(sheets.locator(".direction", { hasText: "Transfer to Block" }).first()).toBeVisible();
  const count = await sheets.count();
  expect(await pagesOf(page, "Letter")).toBe(count);
  await offPaper(page);

  await onPaper(page, "Print the director's page");
  await expect(page.locator(".report")).toContainText(/What it costs.*One move takes 2 min.*Breaks: 23:30–00:00.*Left out/);
  await expect(page.locator(".report")).not.toContainText(/Edited|Every bay sorted|\d+ of 745/);
  expect(await pagesOf(page, "Letter")).toBe(1);
  await offPaper(page);

  await written(page);
  await page.reload();
  await expect(page.getByText(/This plan is issue 1/)).toBeVisible();
  expect((await shipPlan(page)).plans).toEqual(plan.plans);
});

test("one crane more is a click and a new issue, and each block's own cranes remain a choice", async ({ page }) => {
  await openSmallShip(page);
  const issues = async () => new Set((await saved(page, button(page, "Orders (CSV)"))).text.trim().split("\n").slice(1).map((row) => row.trim().split(",").at(-1)));
  expect([await issues(), await issues()]).toEqual([new Set("1"), new Set("1")]);
  await button(page, "Use 4 cranes").click();
  await expect(night(page)).toContainText("4 cranes clear");
  await expect(page.getByText("Issue 1 was given out for another plan")).toBeVisible();
  expect(await issues()).toEqual(new Set("2"));

  await expect(await enter(page, "Cranes", "fewest")).toHaveAccessibleDescription(/Give a window/);
  await expect(await enter(page, "Breaks", "01:00-01:30")).toHaveAccessibleDescription(/the start of the shift is not known/);
  await button(page, "In each block").click();
  await button(page, "Solve").click();
  await expect(night(page)).toBeHidden();
  expect((await shipPlan(page)).fleet).toBeUndefined();
});

test("a short window can be spent on the ship's time", async ({ page }) => {
  await openSmallShip(page);
  await enter(page, "Cranes", "1");
  await enter(page, "Window", "20m");
  await button(page, "Choose the moves that load the ship soonest").click();
  await expect(night(page)).toContainText("With no rehandle at all");
  expect((await shipPlan(page)).plans.map((plan) => plan.aim)).toEqual(Array(4).fill("ship"));
});

test("a click on the night opens that bay, with the fleet's crane at work in it", async ({ page }) => {
  await openSmallShip(page);
  await enter(page, "Cranes", "Solo@D3");
  await expect(night(page)).toContainText("1 crane clears");
  const stays = (await shipPlan(page)).plans.flatMap(({ block, schedule }) => schedule.cranes.map((crane) => ({ block, ...crane })));
  const last = stays.toSorted((a, b) => a.stay.arrives_s - b.stay.arrives_s).at(-1);
  const chart = night(page).locator(".chart");
  await chart.scrollIntoViewIfNeeded();
  // The crane's name stands just past the end of its last job.
  const end = await chart.locator("text[font-weight='600']").boundingBox();
  await page.mouse.click(end.x - 8, end.y + end.height / 2);
  await expect(page).toHaveTitle(`Plan: ${last.block.name} · Premarshal`);
  await expect(page.locator(".captions")).toContainText(`Crane Solo, bay ${last.jobs.at(-1).bay}:`);
  await expect(result(page)).toContainText("into the night");
});

test("a terminal's file folds away what only a student needs, and an edit is told to the director", async ({ page }) => {
  await openSmallShip(page);
  const data = button(page, "Data of The night, crane by crane");
  await expect(data).toBeHidden();
  await button(page, "More for The night, crane by crane").click();
  await expect(data).toBeVisible();
  await tiles(page).first().click();
  await expect(button(page, "Generate").or(page.locator("summary", { hasText: "Method" }))).toHaveCount(0);
  await unfold(page, "For study");
  await expect(button(page, "Generate")).toBeVisible();

  const editor = await openEditor(page);
  await slot(editor, 1, 1).click();
  await type(editor.getByLabel("Load order"), "777");
  await button(page, "Ship").click();
  await planned(page, "DAWU");
  await written(page);
  await page.reload();
  await onPaper(page, "Print the director's page");
  await expect(page.locator(".report")).toContainText("The yard was edited");
});
