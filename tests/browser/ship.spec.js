// The Ship screen: from a terminal's two files to the ship's workbook.

import { button, checked, dataFile, expect, expectAccessible, openSolved, premarshal, saved, solved, test } from "./fixtures.js";
import { enter as type, openEditor, slot } from "./learn-helpers.js";
import { enter, figure, jsonFile, upload } from "./plan-screen.js";
import { moves, ship, tiles } from "./ship-screen.js";

const workbook = (page) => button(page, "Workbook (Excel)");
const shipPlan = async (page) => checked((await saved(page, button(page, "Plan (JSON)"))).path);
const smallYard = () => jsonFile(premarshal("generate", ..."--blocks 3 --bays 4 --stacks 5 --segregation none --clearance none".split(" ")).stdout);

test("two files give both loadings, a workbook and a report, and outlast a reload", async ({ page }) => {
  await openSolved(page);
  await upload(page, ["load-list.csv", "yard.csv"].map((name) => dataFile(`yard-files/ship/${name}`)));
  await expect(ship(page)).toContainText("not 11 h 33 min");
  await expect(tiles(page)).toHaveCount(8);
  await expect(page.getByRole("figure", { name: "Loading the ship" })).toContainText("Without the plan: 11 h 33 min");
  await expect(page.getByText(/the plan saves from .* in 8 runs out of 10/)).toBeVisible();
  await enter(page, "Shift starts at", "22:00");
  const file = await saved(page, workbook(page));
  expect([file.name, file.text]).toEqual(["yard-work-orders.xlsx", expect.stringContaining("xl/worksheets/sheet4.xml")]);
  expect((await shipPlan(page)).plans).toHaveLength(8);
  await expectAccessible(page);

  await page.emulateMedia({ media: "print" });
  await expect(page.locator(".report .verdict-headline")).toContainText("not 11 h 33 min (an estimate)");
  await expect(page.locator(".report-order").first()).toContainText(/Crane 1.*Page 1 of \d.*22:00/);
  await page.emulateMedia({ media: "screen" });

  await page.reload();
  await expect(tiles(page)).toHaveCount(8);
});

test("only the moves that pay are taken with a click, and prices give a net gain", async ({ page }) => {
  await openSolved(page);
  await upload(page, smallYard());
  await expect(workbook(page)).toBeEnabled();
  const full = await shipPlan(page);
  await button(page, "Make only those moves").click();
  await expect(button(page, "Do all the work")).toBeVisible();
  const aimed = await shipPlan(page);
  expect(moves(aimed)).toBeLessThan(moves(full));
  expect(aimed.plans.map((plan) => plan.aim)).toEqual(["ship", "ship", "ship"]);

  await type(page.getByLabel("Price of a ship hour"), "1");
  await type(page.getByLabel("Price of a crane hour"), "1000");
  await button(page, "Take the plan with the largest gain").click();
  await expect(tiles(page).first()).toContainText("Leave this block alone");
});

test("a block opens on the Plan screen, and its edits reach the ship and a link", async ({ page, browser }) => {
  await openSolved(page);
  await upload(page, smallYard());
  await tiles(page).filter({ hasText: "Block 2" }).click();
  await expect(page).toHaveTitle(/^Plan: Block 2/);
  await solved(page);
  const editor = await openEditor(page);
  await editor.getByLabel("Bay to edit").selectOption("1");
  await slot(editor, 1, 1).click();
  await type(editor.getByLabel("Load order"), "777");
  await editor.getByLabel("Dangerous goods").check();
  await button(page, "Ship").click();
  const edited = async (visit) => (await shipPlan(visit)).plans[1].block.bays[0].stacks[0][0];
  expect(await edited(page)).toEqual({ order: 777, special: "hazardous" });

  await button(page, "Share").click();
  const profile = await browser.newContext({ serviceWorkers: "block" });
  const fresh = await profile.newPage();
  await fresh.goto(await page.getByRole("textbox", { name: "Link" }).inputValue());
  expect(await edited(fresh)).toEqual({ order: 777, special: "hazardous" });
  await profile.close();
});

test("a yard too large for a link says so and offers a file", async ({ page }) => {
  await openSolved(page);
  await upload(page, jsonFile(premarshal("generate", "--blocks", "110", "--target-share", "0.01", "--segregation", "none").stdout));
  await expect(page).toHaveTitle(/^Ship/);
  await button(page, "Share").click();
  await expect(page.getByText("too large for a link")).toBeVisible();
  expect(JSON.parse((await saved(page, button(page, "Download the yard"))).text).blocks).toHaveLength(110);
});

test("the first screen gives the ship's time, which follows the inputs of the Ship screen", async ({ page }) => {
  await openSolved(page);
  const time = figure(page, "Ship loaded in (estimate)");
  await expect(time).toHaveText(/\d+ h.* not \d+ h/);
  await expect(page.getByText(/before the ship comes, is traded for .* at the berth/)).toBeVisible();
  await button(page, "See the loading").click();
  await enter(page, "One rehandle (s)", "0");
  await expect(ship(page)).toContainText("Leave the yard alone");
  await button(page, "Plan").click();
  await expect(time).toContainText("as with no plan");
});
