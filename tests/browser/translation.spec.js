// The page under a browser's own translation. The real translators need their makers' servers, so these stand in for them.

import { button, expect, openSolved, solved, test } from "./fixtures.js";
import { chooseExample, enter, result, unfold, upload } from "./plan-screen.js";
import { inventory, loadList, planned } from "./ship-screen.js";

/** Puts all text but what is marked `translate="no"` between ‹ and ›, now and whenever it changes. */
function translate(manner) {
  const inFont = (text) => Object.assign(document.createElement("font"), { textContent: text });
  const replace = {
    "a font element in its place": (node, text) => node.replaceWith(inFont(text)),
    "a new text node before it": (node, text) => (node.before(text), node.remove()),
    "all its siblings at once": (node) => {
      const parent = node.parentNode;
      parent?.replaceChildren(...[...parent.childNodes].map((child) => (isWanted(child) ? inFont(`‹${child.data}›`) : child)));
    },
  }[manner];
  const isWanted = (node) =>
    node instanceof Text && node.data.trim() && !node.data.startsWith("‹") && !node.parentElement?.closest("[translate=no], script, svg, select, textarea");
  function pass() {
    const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
    const nodes = [];
    while (walker.nextNode()) nodes.push(walker.currentNode);
    for (const node of nodes.filter(isWanted)) replace(node, `‹${node.data}›`);
  }
  pass();
  setInterval(pass, 50);
}

/** By their text as it was before the translation. */
const press = (page, name) => page.locator("button:enabled", { hasText: new RegExp(`^\\s*‹?${name}›?$`) }).click();
const untranslated = async (part) => (await part.textContent()).replaceAll(/[‹›]/g, "");

for (const manner of ["a font element in its place", "a new text node before it", "all its siblings at once"]) {
  test(`figures follow the plan when each text is replaced by ${manner}`, async ({ page, browser, site }) => {
    const twin = await (await browser.newContext({ serviceWorkers: "block" })).newPage();
    const pages = [page, twin];
    for (const each of pages) {
      await openSolved(each, site);
      await enter(each, "Time limit (s)", "3600");
      await chooseExample(each, "Three small bays");
    }
    await page.evaluate(translate, manner);
    const steps = [
      (each) => each.locator(".examples select").selectOption("Tight bays"),
      (each) => each.locator("[title^='Next move']").click(),
      (each) => each.locator(".window-controls select").selectOption("3"),
      (each) => press(each, "Solve"),
      (each) => each.locator(".examples select").selectOption("Locked stacks"),
      (each) => each.locator(".examples select").selectOption("Duan et al., Table 2"),
    ];
    for (const step of steps) {
      for (const each of pages) await step(each);
      await expect(twin.locator(".verdict dd")).not.toHaveText("Searching…");
      const shown = (each) => Promise.all([".controls", ".headline dl", ".standing [role=status]", ".stage-foot", ".advice .savings", ".data-table"].map((part) => untranslated(each.locator(part).first())));
      await expect(async () => expect(await shown(page)).toEqual(await shown(twin))).toPass({ timeout: 30_000 });
    }
    await expect(result(page)).toContainText("‹5 h 44 min›");
    await twin.context().close();
  });
}

test("container numbers and slot codes are kept out of a translation", async ({ page }) => {
  await openSolved(page);
  await upload(page, [inventory("ABCU", 2), loadList("ABCU", 2, 14)]);
  await planned(page, "ABCU");
  const translatable = () =>
    page.evaluate(() => {
      const copy = document.body.cloneNode(true);
      for (const kept of copy.querySelectorAll("[translate=no], script")) kept.remove();
      return copy.textContent;
    });
  async function expectKept() {
    await expect(page.locator("body")).toContainText(/ABCU\d{7}/);
    expect(await translatable()).not.toMatch(/ABCU\d{7}/);
  }
  await unfold(page, "During the night");
  await expectKept();
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  await expect(page.locator(".report-order")).not.toHaveCount(0);
  await expectKept();
  await page.evaluate(() => dispatchEvent(new Event("afterprint")));
  await button(page, "Plan").click();
  await solved(page);
  await button(page, "Moves").click();
  await unfold(page, "Edit the block");
  await expectKept();
});
