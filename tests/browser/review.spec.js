// What the review asks about, and the terminal profile that spares the next file those questions.

import { writeFileSync } from "node:fs";
import { test, expect, button, openSolved, saved, premarshal, dataFile, expectAccessible, blockStorage } from "./fixtures.js";
import { csv, planned, shipPlan, containers } from "./ship-screen.js";

const upload = (page, file) => page.locator(".open-file input[type=file]").setInputFiles(file);
const review = (page) => page.getByRole("dialog", { name: /^Review/ });
const profiles = (page) => page.getByRole("dialog", { name: "Terminal profiles" });

/** Two blocks of different heights. One container has a mark under a name that means nothing. */
const yard = (name, letters = "TSTU") =>
  csv(`${name}.csv`, [
    "unit,block,bay,stack,tier,order,Q7",
    ...[1, 2, 3, 4, 5].map((tier) => `${letters}000001${tier},1A,1,1,${tier},${tier},N`),
    `${letters}0000020,1A,1,3,1,,N`,
    `${letters}0000031,2B,1,1,1,6,N`,
    `${letters}0000032,2B,1,1,2,7,N`,
    `${letters}0000033,2B,1,2,1,,Y`,
  ]);

async function enter(scope, label, text) {
  await scope.getByLabel(label, { exact: true }).fill(text);
  await scope.getByLabel(label, { exact: true }).press("Enter");
}

async function opened(page, name) {
  await button(page, "Open yard").click();
  await planned(page, name);
  return shipPlan(page);
}

const sizes = ({ plans }) => plans.map(({ block }) => [block.stacks, block.max_tiers, block.timing.move_s]);
const special = ({ plans }) => plans.flatMap(({ block }) => containers(block)).flatMap((held) => held.special ?? []);

async function answer(page) {
  await upload(page, yard("monday"));
  await expect(review(page)).toContainText("Column Q7 was not used, though it may mark containers that must not be moved. It holds N (8 rows), Y (1 row).");
  await review(page).getByLabel("Read Q7 as").selectOption("dangerous goods flag");
  await expect(review(page).getByLabel("Read Q7 as")).toHaveCount(0);
  await expect(review(page).getByLabel("Height limit (tiers)")).toHaveAttribute("placeholder", "4 to 5, guessed");
  await enter(review(page), "Height limit (tiers)", "5");
  await enter(review(page), "One move (s)", "90");
  await review(page).getByText("The size of each block").click();
  await enter(review(page), "Block 2B: stacks", "4");
  await review(page).getByLabel("Remember these answers").check();
  await enter(review(page), "Name of the profile", "North");
}

test("answers are given once, and the profile is offered for the next file, in another tab too", async ({ page, context }) => {
  await openSolved(page);
  await answer(page);
  await expectAccessible(page);
  const answered = [[3, 5, 90], [4, 5, 90]];
  const monday = await opened(page, "monday");
  expect([sizes(monday), special(monday)]).toEqual([answered, ["hazardous"]]);

  await enter(page, "Trucks a crane", "7");
  await enter(page, "One move, in every block (s)", "100");
  await button(page, "Terminal profiles").click();
  await enter(profiles(page), "Name of the profile", "North");
  await button(page, "Save this yard's answers").click();
  await expect(profiles(page).getByRole("listitem")).toHaveText([/North.*loading figures/]);
  await expectAccessible(page);

  const tab = await context.newPage();
  await openSolved(tab, "./#plan/paper");
  await upload(tab, yard("tuesday", "ABCU"));
  await expect(review(tab).getByLabel("Terminal profile")).toHaveValue("North");
  await expect(review(tab).getByRole("heading", { name: "Please check" })).toBeHidden();
  const tuesday = await opened(tab, "tuesday");
  expect([sizes(tuesday), special(tuesday), tuesday.figures.trucks]).toEqual([[[3, 5, 100], [4, 5, 100]], ["hazardous"], 7]);
  await tab.reload();
  await expect(button(tab, "Profile: North")).toBeVisible();

  await upload(tab, yard("elsewhere"));
  await review(tab).getByLabel("Terminal profile").selectOption("None");
  await expect(review(tab).getByLabel("Read Q7 as")).toBeVisible();
});

test("a profile goes to a colleague as a file, replaces none of theirs, and works in the command", async ({ page, browser, site }, testInfo) => {
  await openSolved(page);
  await answer(page);
  await opened(page, "monday");
  await button(page, "Terminal profiles").click();
  const file = await saved(page, button(page, "Download"));

  writeFileSync(testInfo.outputPath("yard.csv"), yard("yard").buffer);
  const { stdout, stderr } = premarshal("solve", testInfo.outputPath("yard.csv"), "--all-blocks", "--json", "--profile", file.path);
  expect([special(JSON.parse(stdout)), stderr]).toEqual([["hazardous"], expect.stringContaining('profile "North" was used')]);

  const colleague = await (await browser.newContext({ serviceWorkers: "block" })).newPage();
  await openSolved(colleague, site);
  const asFile = (text) => ({ name: "north.json", mimeType: "application/json", buffer: Buffer.from(text) });
  await upload(colleague, asFile('{"profile": "North", "max_tiers": 9}'));
  await expect(colleague.getByText('"North" is now kept')).toBeVisible();
  await upload(colleague, asFile(file.text));
  await expect(colleague.getByText('kept as "North (2)"')).toBeVisible();
  await upload(colleague, asFile('{"profile": "North", "max_tiers": 90}'));
  await expect(colleague.getByText(/north.json was not opened.*90 tiers/)).toBeVisible();
  await upload(colleague, yard("friday"));
  await expect(review(colleague).getByLabel("Terminal profile")).toHaveValue("North (2)");
  await colleague.context().close();
});

test("a refused entry is not passed over, and a double click forgets no profile", async ({ page }) => {
  await openSolved(page);
  await answer(page);
  for (const [label, refused, right] of [["Height limit (tiers)", "60", "6"], ["Name of the profile", "", "South"]]) {
    await enter(review(page), label, refused);
    await button(page, "Open yard").click();
    await expect(review(page).getByLabel(label)).toBeFocused();
    await enter(review(page), label, right);
  }
  await opened(page, "monday");

  await button(page, "Terminal profiles").click();
  await enter(profiles(page), "Name of the profile", "");
  await button(page, "Save this yard's answers").click();
  await expect(profiles(page).getByLabel("Name of the profile")).toBeFocused();
  await button(page, "Forget").dblclick();
  await expect(profiles(page).getByRole("listitem")).toHaveText([/^South.*Forget for good\?/]);
  await button(page, "Forget for good?").click();
  await expect(profiles(page).getByRole("listitem")).toHaveCount(0);
});

test("where nothing can be stored, the profile is downloaded and opens with the yard", async ({ page }) => {
  await page.addInitScript(blockStorage);
  await openSolved(page);
  await answer(page);
  const file = await saved(page, button(page, "Open yard"));
  await planned(page, "monday");
  await upload(page, [yard("tuesday"), { name: file.name, mimeType: "application/json", buffer: Buffer.from(file.text) }]);
  await planned(page, "tuesday");
  expect(special(await shipPlan(page))).toEqual(["hazardous"]);
});

test("either row of a slot can be corrected, and typing in one cell outlasts the correction of another", async ({ page }) => {
  await openSolved(page);
  await upload(page, csv("faulty.csv", ["unit,position,seq", "A,1A-01-01-1,1", "B,1A-01-01-1,2", "C,1A-01-02-1,", "D,1A-01-03-2,4", "E,1A-01-02-2,5"]));
  const faults = review(page).getByRole("list", { name: "Faults" }).getByRole("listitem");
  await expect(faults).toHaveText([/Rows 2 and 3 both claim .* This concerns A, B, in Block 1A/, /This concerns D, in Block 1A/]);
  await review(page).getByLabel("Row 2, position").fill("1A-01-04-1");
  await review(page).getByLabel("Row 5, position").fill("1A-01-03");
  await expect(faults).toHaveCount(1);
  await page.keyboard.type("-1");
  await page.keyboard.press("Enter");
  await expect(faults).toHaveCount(0);
  await expect(review(page)).toContainText('row 2 to "1A-01-04-1", row 5 to "1A-01-03-1"');
});

test("a workbook with a sheet for each block opens as one yard, and its sizes outlast a look at one sheet", async ({ page }) => {
  await openSolved(page);
  await upload(page, dataFile("yard-files/misread/sheet-per-block.xlsx"));
  await review(page).getByText("The size of each block").click();
  await enter(review(page), "Block A1: stacks", "9");
  await review(page).getByLabel("Sheet", { exact: true }).first().selectOption("A2 (5 rows)");
  await expect(button(page, "Open block")).toBeEnabled();
  await review(page).getByLabel("Sheet", { exact: true }).first().selectOption("All together");
  const { plans } = await opened(page, "sheet-per-block");
  expect(plans.map(({ block }) => block)).toMatchObject([{ name: "Block A1", stacks: 9 }, { name: "Block A2" }]);
});
