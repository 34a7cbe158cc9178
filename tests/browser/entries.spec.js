// What is typed into a field: where it lands, what a refusal holds up, and the click that ends it.

import { button, checkedPlan, expect, expectAccessible, openSolved, saved, solved, test } from "./fixtures.js";
import { enter, openEditor, slot } from "./learn-helpers.js";
import { chooseExample, figure, openProven } from "./plan-screen.js";
import { planned } from "./ship-screen.js";

const inputs = (page) => page.getByRole("region", { name: "Inputs" });
const field = (scope, label) => scope.getByLabel(label, { exact: true });

/** As a hand does it: the page has time to change while the button is down. */
async function slowClick(page, control) {
  await control.hover();
  await page.mouse.down();
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  await page.mouse.up();
}

test("a click on Solve also ends the entry of a window, however the inputs then move", async ({ page }) => {
  await openProven(page, "Not enough time");
  for (const [window, seconds] of [["", undefined], ["1h", 3600]]) {
    await field(page, "Window").fill(window);
    await slowClick(page, button(page, "Solve"));
    expect((await checkedPlan(page)).window_s ?? undefined).toBe(seconds);
  }
  await expect(button(page, "Download plan")).toBeFocused();
});

test("an order typed for an empty slot adds one container, by Enter or by the button", async ({ page }) => {
  await openProven(page, "Three small bays");
  const editor = await openEditor(page);
  const [order, pieces] = [editor.getByLabel("Load order"), editor.locator(".piece")];
  await slot(editor, 1, 1).click();
  while (await button(editor, "Remove").isEnabled()) await button(editor, "Remove").click();
  const before = await pieces.count();
  await order.fill("77");
  await slowClick(page, button(editor, "Add on top"));
  await expect(slot(editor, 1, 1)).toHaveAccessibleName(/: 77/);
  await slot(editor, 1, 2).click();
  await enter(order, "66");
  await expect(slot(editor, 1, 2)).toHaveAccessibleName(/: 66/);
  await slot(editor, 1, 3).click();
  await order.fill("many");
  await button(editor, "Add on top").click();
  await expect(order).toBeFocused();
  await expect(pieces).toHaveCount(before + 2);
  await slot(editor, 1, 1).click();
  await expect(order).toHaveValue("77");
  await expect(order).not.toHaveAttribute("aria-invalid");
});

test("a work time typed during playback goes to the bay that was shown, and the example is then another block", async ({ page }) => {
  await openProven(page, "Duan et al., Table 2");
  const editor = await openEditor(page);
  await page.getByLabel("Speed").selectOption("600×");
  await button(page, "Play").click();
  await editor.getByLabel("Work time (min)").click();
  const bay = await editor.getByLabel("Bay to edit").inputValue();
  await editor.getByLabel("Work time (min)").fill("99");
  const [clock, hour] = [page.getByRole("timer"), Number((await page.getByRole("timer").textContent())[0])];
  await expect(clock).toHaveText(new RegExp(`^[${hour + 1}-9]:[3-5]`));
  await page.keyboard.press("Enter");
  await expect(page).toHaveTitle(/Table 2, edited/);
  await expect(inputs(page)).not.toContainText("The paper's best");
  await expect(page.getByLabel("Examples")).toHaveValue("Examples");
  await button(page, "Solve").click();
  expect((await checkedPlan(page)).block.bays.filter(({ work_s }) => work_s === 5940)).toEqual([{ bay: Number(bay), work_s: 5940 }]);
  await button(editor, "Undo").click();
  await expect(inputs(page)).toContainText("The paper's best");
  await expect(page.getByLabel("Examples")).toHaveValue("Duan et al., Table 2");
});

test("an example is still known after a reload, and loses its lesson with its rules", async ({ page }) => {
  await openProven(page, "Tight bays");
  await page.reload();
  await expect(inputs(page)).toContainText("some provably cannot be sorted");
  await button(page, "Use a lane of 2").click();
  await expect(figure(page, "Rehandles at loading")).toHaveText("71 → 0");
  await expect(inputs(page)).not.toContainText("some provably cannot be sorted");
});

test("a field at rest shows the value that holds, and a refused entry waits to be corrected or given up", async ({ page }) => {
  await openProven(page, "Not enough time");
  const window = field(page, "Window");
  await enter(window, "120m");
  await expect(window).toHaveValue("2 h");
  await window.fill("3");
  await window.press("Tab");
  await expect(window).toHaveValue("2 h");
  await expectAccessible(page);
  await button(page, "Download plan").click();
  await expect(window).toBeFocused();
  await expect(window).toHaveValue("3");
  for (const giveUp of [() => window.press("Escape"), () => button(page, "Keep 2 h").click(), () => chooseExample(page, "Locked stacks")]) {
    await enter(window, "soon");
    await expect(window).toHaveAttribute("aria-invalid", "true");
    await giveUp();
    await expect(window).not.toHaveAttribute("aria-invalid");
    await expect(window).not.toHaveValue("soon");
    await solved(page);
  }
});

test("a refused shift start holds up every print and every work order", async ({ page }) => {
  await page.addInitScript(() => (globalThis.print = () => (globalThis.isPrinted = true)));
  let downloads = 0;
  page.on("download", () => (downloads += 1));
  async function refuses(shift, names) {
    await enter(shift, "06:00");
    await shift.fill("25:70");
    for (const name of names) {
      await button(page, name).click();
      await expect(shift).toBeFocused();
    }
    await enter(shift, "07:00");
  }
  await openSolved(page);
  await button(page, "Work orders and exports…").click();
  await refuses(field(page, "Shift starts at"), ["Print report", "Work orders: Excel", "Work orders: CSV"]);
  expect((await saved(page, button(page, "Work orders: CSV"))).text).toContain("07:00");
  await button(page, "Close").click();
  await page.getByLabel("Examples").selectOption("A whole yard for one ship");
  await planned(page, "Invented yard by port, seed 1");
  await refuses(field(page, "Shift starts at"), ["Print the drivers' sheets", "Print it all", "Workbook (Excel)", "Plan (JSON)"]);
  await saved(page, button(page, "Orders (CSV)"));
  expect([downloads, await page.evaluate(() => globalThis.isPrinted)]).toEqual([2, undefined]);
});
