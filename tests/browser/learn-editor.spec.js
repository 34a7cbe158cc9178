import { button, checkedPlan, expect, expectAccessible, openSolved, solved, test } from "./fixtures.js";
import { caption, drag, enter, linkTo, openEditor, slot } from "./learn-helpers.js";

const bays = [{ bay: 1, stacks: [[1, 3], [0], []] }, { bay: 4, stacks: [[2, 1], [], [4, 5]] }, { bay: 7, work_s: 600 }];
const small = { name: "Small", max_tiers: 3, rules: { segregation: "none", clearance: "none" }, bays };

async function openSmall(page) {
  await openSolved(page, `./${linkTo(small)}`);
  const editor = await openEditor(page);
  await editor.getByLabel("Bay to edit").selectOption("1");
  return editor;
}

test("every kind of edit reaches the plan, and undo takes them all back", async ({ page }) => {
  const editor = await openSmall(page);
  const before = await checkedPlan(page);
  await drag(page, slot(editor, 1, 1).locator(".piece"), slot(editor, 3, 3));
  await expect(caption(editor)).toHaveText("Bay 1: moved container 1 to stack 3, tier 1.");
  await expect(button(page, "Download plan")).toBeDisabled();
  await button(editor, "Add on top").click();
  await enter(editor.getByLabel("Load order"), "9");
  await slot(editor, 2, 1).click();
  await button(editor, "Remove").click();
  await editor.getByLabel("Lock this stack").check();
  await expectAccessible(page);
  await editor.getByLabel("Bay to edit").selectOption("7");
  await enter(editor.getByLabel("Work time (min)"), "25");
  await button(editor, "Update the plan").click();
  const edited = await checkedPlan(page);
  expect(edited.block.bays).toEqual([{ bay: 1, stacks: [[3], [], [1, 9]], locked: [2] }, bays[1], { bay: 7, work_s: 1500 }]);

  await button(page, "Learn").click();
  await page.goBack();
  await openEditor(page);
  for (let step = 0; step < 6; step += 1) await button(editor, "Undo").click();
  await expect(button(editor, "Undo")).toBeDisabled();
  await button(editor, "Redo").click();
  await expect(slot(editor, 3, 1)).toHaveAccessibleName(/: 1/);
  await page.keyboard.press("Control+z");
  await button(page, "Solve").click();
  expect((await checkedPlan(page)).block).toEqual(before.block);
});

test("the editor works by keyboard, and refuses what cannot be", async ({ page }) => {
  const editor = await openSmall(page);
  await slot(editor, 1, 1).focus();
  for (const key of ["ArrowUp", "Enter", "Tab"]) await page.keyboard.press(key);
  await expect(editor.getByLabel("Load order")).toBeFocused();
  await expect(editor.getByLabel("Load order")).toHaveValue("3");
  await enter(editor.getByLabel("Load order"), "-2");
  await expect(editor.getByText("is not a load order")).toBeVisible();
  await button(editor, "Down").press("Enter");
  await expect(slot(editor, 1, 1)).toHaveAccessibleName(/: 3/);
  await editor.getByLabel("To stack").selectOption("2");
  await button(editor, "Move").press("Enter");
  await expect(slot(editor, 2, 2)).toHaveAccessibleName(/: 3/);
  await button(editor, "Add on top").press("Enter");
  await button(editor, "Add on top").press("Enter");
  await expect(caption(editor)).toContainText("Stack 2 is at the height limit of 3.");
});

test("solving again sends only the changed bay to the workers", async ({ page }) => {
  await page.addInitScript(() => {
    const post = Worker.prototype.postMessage;
        globalThis.reports = [];
    Worker.prototype.postMessage = function (message, ...rest) {
      // A report on bays begins with two zero bytes, the number of its bays, and the first one's key.
      const note = ({ data: [reply, task, count, key] }) => reply === 0 && task === 0 && count > 0 && globalThis.reports.push({ count, key });
      if (message instanceof WebAssembly.Module) this.addEventListener("message", note);
      return post.call(this, message, ...rest);
    };
  });
  const baysSearched = async () => {
    const reports = await page.evaluate(() => globalThis.reports.splice(0));
    return Math.max(new Set(reports.map(({ key }) => key)).size, ...reports.map(({ count }) => count));
  };
const editor = await openSmall(page);
  expect(await baysSearched()).toBe(2);
  await button(editor, "Add on top").click();
  await button(editor, "Update the plan").click();
  await solved(page);
  expect(await baysSearched()).toBe(1);
});
