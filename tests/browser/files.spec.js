// Terminals' files on their way in, and the exports on their way out.

import { readFileSync } from "node:fs";
import { test, expect, button, openSolved, solved, saved, checkedPlan, dataFile, expectAccessible } from "./fixtures.js";
import { unfold } from "./plan-screen.js";

const sample = (name) => dataFile(`yard-files/${name}`);
const csv = (name, text) => ({ name, mimeType: "text/csv", buffer: Buffer.from(text) });
const upload = (page, file) => page.locator("input[type=file]").setInputFiles(file);
const review = (page) => page.getByRole("dialog", { name: /^Review/ });
const idsAndOrders = ({ bays }) => bays.map(({ bay, stacks }) => [bay, stacks.map((stack) => stack.map(({ id, order }) => [id, order]))]);
const expectedBays = idsAndOrders(JSON.parse(readFileSync(sample("block.json"), "utf8")));

/** Waits for the block of this name to be open, and returns its plan. */
async function planOf(page, name) {
  await expect(page).toHaveTitle(new RegExp(`: ${name} ·`));
  await solved(page);
  return checkedPlan(page);
}

async function accept(page, name) {
  await button(page, "Open block").click();
  return planOf(page, name);
}

const orders = (plan) => plan.block.bays[0].stacks.map((stack) => stack.map((held) => held.order ?? (held.id ? 0 : held)));

test("clear files open at once, and the reader loads only when it is needed", async ({ page }) => {
  const requests = [];
  page.context().on("request", (request) => requests.push(request.url()));
  await openSolved(page);
  const loadedReader = () => requests.some((url) => url.includes("file_worker"));
  expect(loadedReader()).toBe(false);

  for (const [file, name] of [["chinese.csv", "Block A1"], ["workbook.xlsx", "workbook"], ["report.csv", "Block 1A"]]) {
    await upload(page, sample(file));
    expect(idsAndOrders((await planOf(page, name)).block)).toEqual(expectedBays);
  }
  expect(loadedReader()).toBe(true);
  await button(page, "Review how it was read").click();
  await expect(review(page).getByLabel("How position codes are cut")).toHaveValue("KBBSTT");
});

test("with no load order, the vessel and its ports are chosen in the review", async ({ page }) => {
  await openSolved(page);
  await upload(page, sample("no-sequence.csv"));
  await expect(review(page).getByLabel("Vessel to load")).toHaveValue("DAWN (4 rows)");
  await expect(review(page).getByRole("img", { name: "The block as read" })).toBeVisible();
  await expectAccessible(page);
  await review(page).getByLabel("Ship's sequence").selectOption("Guess from ports and weights");
  await review(page).getByLabel("Port of call 1").selectOption("SGSIN");
  await expect(review(page)).toContainText("calling at SGSIN, NLRTM");
  expect(orders(await accept(page, "no-sequence"))).toEqual([[1, 4], [2, 0], [3]]);
});

test("with no load order, no sequence comes first, and a port can be marked as not this ship", async ({ page }) => {
  await openSolved(page);
  await upload(page, sample("no-sequence.csv"));
  await expect(review(page).getByLabel("Ship's sequence")).toHaveValue("No sequence yet");
  await expect(review(page).getByLabel("Port of call 1")).toHaveCount(0);
  await review(page).getByRole("group", { name: "Not this ship" }).getByLabel("SGSIN").check();
  await expect(review(page)).toContainText("Not this ship, by their port (SGSIN): 2 containers.");
  await expectAccessible(page);
  expect(orders(await accept(page, "no-sequence"))).toEqual([[1, 0], [1, 0], [0]]);
});

test("faults are listed together and can be fixed, and until then the open block stays", async ({ page }) => {
  await openSolved(page);
  const before = await checkedPlan(page);
  const faulty = csv("faulty.csv", "unit,bay,row,tier,seq\nA,1,1,1,1\nB,1,1,1,2\nC,1,2,2,3\nD,1,3,top,4\n");
  await upload(page, faulty);
  const faults = review(page).getByRole("list", { name: "Faults" }).getByRole("listitem");
  await expect(faults).toHaveText([/Rows 2 and 3 both claim/, /Row 4: .*nothing under it/, /Row 5, column tier: "top"/]);
  await expect(button(page, "Open block")).toBeDisabled();
  await expectAccessible(page);
  await page.keyboard.press("Escape");
  expect(await checkedPlan(page)).toEqual(before);

  await upload(page, faulty);
  for (const [fix, left] of [["Leave out: Row 3", 2], ["Fill the gaps with other ships' containers", 1], ["Leave out: Row 5, column tier", 0]]) {
    await button(page, fix).press("Enter");
    await expect(faults).toHaveCount(left);
  }
  expect(orders(await accept(page, "faulty"))).toEqual([[1], [{ made_up: true }, 3]]);
  await expect(page.getByText("Left out as asked: rows 3, 5.")).toBeAttached();
});

test("an unknown site's columns and codes can be explained", async ({ page }) => {
  await openSolved(page);
  await upload(page, csv("lager.csv", "Kiste;Platz;Folge\nK1;1A07OST;2\nK2;2A07OST;3\nK3;1B07OST;1\n"));
  await expect(review(page)).toContainText("No column gives a position");
  await review(page).getByLabel("Platz").selectOption("position code");
  await review(page).getByLabel("Folge").selectOption("load order");
  await expect(review(page)).toContainText("cut in no known way");
  await review(page).getByLabel("How position codes are cut").fill("TSBBKKK");
  await page.keyboard.press("Enter");
  await expect(review(page).locator(".badge")).toHaveText(["block OST", "bay 07", "stack A", "tier 1"]);
  expect(orders(await accept(page, "Block OST"))).toEqual([[2, 3], [1]]);
});

test("a table can be pasted and a file dropped", async ({ page }) => {
  await openSolved(page);
  const text = readFileSync(sample("plain.csv"), "utf8");
  await page.evaluate((text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text.replaceAll(",", "\t"));
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  }, text);
  expect(idsAndOrders((await planOf(page, "Pasted table")).block)).toEqual(expectedBays);

  const dataTransfer = await page.evaluateHandle((text) => {
    const held = new DataTransfer();
    held.items.add(new File([text], "dropped.csv"));
    return held;
  }, text);
  await page.dispatchEvent("main", "dragenter", { dataTransfer });
  await expect(page.getByText("its load list, or both")).toBeVisible();
  await page.dispatchEvent("main", "drop", { dataTransfer });
  expect(idsAndOrders((await planOf(page, "dropped")).block)).toEqual(expectedBays);

  await button(page, "Paste table").click();
  await page.getByRole("dialog").getByRole("textbox").fill("bay,stack,tier,order\n1,1,1,1\n1,1,2,2\n1,2,1,3");
  await button(page, "Read table").click();
  expect(orders(await planOf(page, "Pasted table"))).toEqual([[1, 2], [3]]);
});

test("every export downloads, ids stay text, and the final layout has nothing left to do", async ({ page }) => {
  await openSolved(page);
  await upload(page, sample("hostile-text.csv"));
  await planOf(page, "hostile-text");
  await button(page, "Work orders and exports…").click();
  await expect(button(page, "Model: Cranes")).toBeHidden();
  await unfold(page, "For study: the mathematical model");
  await expectAccessible(page);
  for (const [offer, suffix, content] of [
    ["Work orders: CSV", "work-orders.csv", `"'@x ""q"", y"`],
    ["Work orders: Excel", "work-orders.xlsx", "xl/worksheets/sheet2.xml"],
    ["Crane paths: SVG", "paths.svg", "<svg"],
    ["Crane paths: PNG", "paths.png", "PNG"],
    ["Model: Cranes", "schedule.lp", "Minimize"],
    ["Model: Bay", "bay-1.lp", "Minimize"],
    ["Block: CSV", "block.csv", "'=1+1"],
    ["Block: JSON", "block.json", '"<b>bold</b>"'],
  ]) {
    const file = await saved(page, button(page, offer));
    expect([file.name, file.text]).toEqual([`hostile-text-${suffix}`, expect.stringContaining(content)]);
  }
  const final = await saved(page, button(page, "Final layout: CSV"));
  await page.keyboard.press("Escape");

  await upload(page, csv("template.csv", (await saved(page, button(page, "Template"))).text));
  expect((await planOf(page, "template")).schedule.makespan_s).toBeGreaterThan(0);
  await upload(page, csv(final.name, final.text));
  expect((await planOf(page, "hostile-text")).schedule.makespan_s).toBe(0);
});

const YARD = csv("yard.csv", "Unit,Bay,Row,Tier,ISO Type,Vessel\nTSTU0000011,1,1,1,22G1,DAWN\nTSTU0000027,1,1,2,22R1,DAWN\nTSTU0000032,1,2,1,22G1,DUSK\nTSTU0000048,1,3,1,22G1,DUSK\n");
const LIST = csv("list.csv", "Container,Load Seq\nTSTU0000011,1\nTSTU0000027,2\n");

test("a yard and its load list open in either turn, and a reefer moves only once it is freed", async ({ page }) => {
  await openSolved(page);
  await upload(page, LIST);
  await expect(page.getByText("list.csv is a load list")).toBeVisible();
  await upload(page, YARD);
  expect((await planOf(page, "yard")).bays[0].moves).toEqual([]);

  await unfold(page, "For study");
  await button(page, "Generate").click();
  await upload(page, { ...YARD, name: "again.csv" });
  await review(page).getByLabel("Add load list").setInputFiles(LIST);
  await expect(review(page)).toContainText("The load order is taken from list.csv");
  await review(page).getByLabel("Reefers (cooled containers): 1").check();
  await expectAccessible(page);
  const plan = await accept(page, "again");
  expect([plan.bays[0].moves.length, plan.block.bays[0].stacks[0][1]]).toEqual([1, expect.objectContaining({ length: 20, special: "reefer" })]);
});

test("a cell is corrected in the review, which opens again after a reload, and a guessed order is called one", async ({ page }) => {
  await openSolved(page);
  await upload(page, sample("faults/left-out.csv"));
  await review(page).getByLabel("Ship's sequence").selectOption({ label: "Guess from ports and weights" });
  await review(page).getByLabel("Row 4, Weight").fill("3000");
  await page.keyboard.press("Enter");
  expect(orders(await accept(page, "left-out"))).toEqual([[1, 2, 4], [3]]);
  await expect(page.getByRole("region", { name: "Result" })).toContainText("if the ship loads in this order");
  await page.reload();
  await button(page, "Review how it was read").click();
  await expect(review(page)).toContainText('Cells corrected in the review: row 4 to "3000"');
});
