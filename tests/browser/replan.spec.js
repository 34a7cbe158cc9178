// A night from the first tick to the file that is handed back, beside a plain model of the true yard.

import { button, checked, dataFile, expect, expectAccessible, openSolved, saved, solved, test } from "./fixtures.js";
import { enter as type } from "./learn-helpers.js";
import { enter, unfold } from "./plan-screen.js";
import { csv, inventory, loadList, planned, remedies, written } from "./ship-screen.js";

const card = (page) => page.getByRole("region", { name: "During the night" });
const soFar = (page) => page.getByRole("group", { name: "The night so far" });
const news = (page) => page.getByRole("group", { name: "What changed" });
const open = (page, files) => page.getByLabel("Open file").setInputFiles(files);
const done = (count) => new RegExp(`Done\\s*${count} moves?`);

/** Rows by their columns' names. No cell here has a comma. */
function table(text) {
  const [head, ...rows] = text.replace("\ufeff", "").trim().split(/\r?\n/).map((line) => line.split(","));
  return rows.map((row) => Object.fromEntries(head.map((name, column) => [name, row[column]])));
}

const asFile = (name, rows) => csv(name, [Object.keys(rows[0]), ...rows.map(Object.values)].map((cells) => cells.join(";")));
const orders = async (page) => table((await saved(page, button(page, "Orders (CSV)"))).text);

/** For each container, its block, bay, stack and tier. */
class TrueYard extends Map {
  constructor({ buffer }) {
    super(table(String(buffer)).map(({ container, block, bay, stack, tier }) => [container, `Block ${block},${bay},${stack},${tier}`]));
  }

  height(stack) {
    return [...this.values()].filter((slot) => slot.startsWith(`${stack},`)).length;
  }

  carry(row, toStack = row["To stack"]) {
    const [from, to] = [row["From stack"], toStack].map((stack) => `${row.Block},${row.Bay},${stack}`);
    expect(this.get(row.Container)).toBe(`${from},${this.height(from)}`);
    expect(this.height(to)).toBeLessThan(5);
    if (toStack === row["To stack"]) expect(Number(row["To tier"])).toBe(this.height(to) + 1);
    this.set(row.Container, `${to},${this.height(to) + 1}`);
  }
}

test("a night is ticked, planned again, taken over by the next shift and handed back", async ({ page, browser, site }) => {
  test.slow();
  const [yard, list] = [inventory("DAWU", 4), loadList("DAWU", 4, 20)];
  const truth = new TrueYard(yard);
  await openSolved(page);
  await open(page, [yard, list]);
  await planned(page, "DAWU");
  const first = await orders(page);
  const of = (rows, crane) => rows.filter((row) => row.Crane === crane);

  await test.step("ticks on the screen leave the rest as it is", async () => {
    await unfold(page, "During the night");
    await page.getByRole("checkbox", { name: "Done: step 1", exact: true }).check();
    await button(page, "All up to here: step 3").click();
    of(first, "1").slice(0, 3).forEach((row) => truth.carry(row));
    await expect(soFar(page)).toContainText(new RegExp(`${done(3).source}\\s*Left\\s*${first.length - 3} moves.*if work stops now \\(estimate\\)\\s*\\d`));
    await expect(remedies(page)).toHaveCount(0);
    await written(page);
    await page.reload();
    await expect(soFar(page)).toContainText(done(3));
    await button(page, "Plan again").click();
    await expect(news(page)).toContainText(/No sheet changes.*Crane 1\s*Keep your sheet, issue 1, and go on at step 4\./);
    const lift = ({ Crane, Step, Container, "To stack": to }) => [Crane, Step, Container, to];
    expect((await orders(page)).map(lift)).toEqual(first.slice(3).map(lift));
  });

  await test.step("orders with an impossible tick change nothing", async () => {
    await open(page, asFile("wrong.csv", first.map((row, index) => ({ ...row, Container: index === 5 ? "OTHU1" : row.Container, Done: "x" }))));
    await expect(page.getByRole("alert").filter({ hasText: "No tick was taken" })).toContainText("wrong.csv, row 7: Step 6 (OTHU1) is not in this plan");
    await expect(soFar(page)).toContainText(done(3));
  });

  await test.step("the first issue's orders come back, a container goes astray and a crane is down", async () => {
    const ticked = (row) => Number(row.Step) <= (row.Crane === "1" ? 3 : 2);
    first.filter((row) => row.Crane !== "1" && ticked(row)).forEach((row) => truth.carry(row));
    await open(page, asFile("back.csv", first.map((row) => ({ ...row, Done: ticked(row) ? "✓" : "" }))));
    await expect(soFar(page)).toContainText(done(7));

    const next = of(first, "1")[3];
    const hasRoom = (stack) => truth.height(`${next.Block},${next.Bay},${stack}`) < 5;
    const astray = ["1", "2", "3", "4"].find((stack) => hasRoom(stack) && ![next["From stack"], next["To stack"]].includes(stack));
    await button(page, "Set down elsewhere: step 4").click();
    await type(page.getByLabel("Where it went"), "9");
    await expect(page.getByRole("dialog")).toContainText('"9" is not a slot');
    await type(page.getByLabel("Where it went"), astray);
    truth.carry(next, astray);
    await expect(soFar(page)).toContainText(done(8));
    await page.getByLabel("Sheet", { exact: true }).selectOption({ index: 2 });
    await page.getByLabel("This crane is down").check();
    await button(page, "Plan again").click();
    await expect(news(page)).toContainText(/Issue 2 changes.*Here is issue 2, in place of issue 1.*Crane 3\s*The crane is down/);
    await expectAccessible(page);
  });

  await test.step("a newer list comes before that issue is printed, and Back returns to each plan", async () => {
    const rows = String(list.buffer).split("\n");
    await open(page, csv("newer.csv", [rows[0], "DAWU1000002,1000", ...rows.slice(4)].filter((row, index) => index === 1 || !row.startsWith("DAWU1000002"))));
    await button(page, "Plan the rest of this night").click();
    await page.getByRole("dialog").getByRole("button", { name: "Plan again" }).click();
    await expect(news(page)).toContainText(/Issue 2 changes.*had changed/);
    await expect(page.getByRole("region", { name: "Inputs" })).not.toContainText("80 to load");
    await written(page);
    await page.goBack();
    await expect(page.getByRole("region", { name: "Inputs" })).toContainText("80 to load");
    await page.goForward();
    await expect(page.getByRole("region", { name: "Inputs" })).not.toContainText("80 to load");

    await page.evaluate(() => (globalThis.print = () => {}));
    await button(page, "Print the new sheets").click();
    await page.emulateMedia({ media: "print" });
    await expect(page.locator(".report-order").first()).toContainText("Issue 2");
    await expect(page.locator('.report-order td[data-column="Change"]', { hasText: "NEW" }).first()).toBeVisible();
    await expect(page.locator(".report-order .withdrawn").first()).toContainText("WITHDRAWN");
    await page.emulateMedia({ media: "screen" });
    await page.evaluate(() => dispatchEvent(new Event("afterprint")));
  });

  const rest = await orders(page);
  expect(of(rest, "3")).toEqual([]);
  rest.toSorted((a, b) => a["Start (s)"] - b["Start (s)"]).forEach((row) => truth.carry(row));
  await page.getByLabel("Sheet", { exact: true }).selectOption({ index: 0 });
  await page.getByRole("checkbox", { name: "Done: step 5", exact: true }).check();
  const handover = await saved(page, button(page, "Plan (JSON)"));
  expect(checked(handover.path).night.since.ticks).toHaveLength(1);

  await test.step("the next shift finishes on another computer", async () => {
    const other = await browser.newPage({ serviceWorkers: "block" });
    await openSolved(other, site);
    await open(other, { name: "plan.json", mimeType: "application/json", buffer: Buffer.from(handover.text) });
    await expect(soFar(other)).toContainText(done(9));
    await card(other).getByLabel("Ticked orders…").setInputFiles(asFile("all.csv", rest.map((row) => ({ ...row, Done: "x" }))));
    await expect(soFar(other)).toContainText(/Left\s*0 moves/);
    const system = new TrueYard(yard);
    const slot = (row, end) => ["block", "bay", "stack", "tier"].map((part) => row[`${end} ${part}`]).join();
    for (const row of table((await saved(other, button(other, "Changes as ticked (CSV)"))).text)) {
      expect([system.get(row.Container), slot(row, "To") === slot(row, "From")]).toEqual([slot(row, "From"), false]);
      system.set(row.Container, slot(row, "To"));
    }
    expect([...system]).toEqual([...truth]);
    await other.close();
  });
});

test("a block's plan that the first release saved is ticked and planned again", async ({ page }) => {
  await openSolved(page);
  await open(page, dataFile("version-1/plan.json"));
  await expect(page).toHaveTitle(/Block 1A/);
  await solved(page);
  await unfold(page, "During the night");
  await button(page, "All up to here: step 4").click();
  await button(page, "None from here: step 3").click();
  await expect(soFar(page)).toContainText(done(2));
  await enter(page, "Window", "10m");
  await button(page, "Plan again with them").click();
  await expect(news(page)).toContainText("withdrawn");
  const plan = checked((await saved(page, button(page, "Download plan"))).path);
  expect([plan.window_s, plan.night.before.sheets[0].done.length]).toEqual([600, 2]);
  await written(page);
  const second = await page.context().newPage();
  await second.goto("./#plan");
  await expect(soFar(second)).toContainText(done(2));
});
