import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { blockStorage, button, checkedPlan, dataFile, expect, expectAccessible, inProject, openSolved, solved, test } from "./fixtures.js";
import { enter, linkTo, openEditor, packed, slot } from "./learn-helpers.js";
import { written } from "./ship-screen.js";

const versionOne = `#${readFileSync(dataFile("links/version-1.link"), "utf8").trim()}`;
const record = readFileSync(dataFile("links/version-1.record"), "utf8");
const otherBlock = linkTo({ name: "Other", bays: [{ bay: 1, work_s: 60 }] });
const ownBlock = `./${linkTo({ name: "Own", bays: [{ bay: 1, stacks: [[1, 2], [], []] }] })}`;

/** The Plan screen keeps an empty alert ready. */
const alerts = (page) => page.getByRole("alert").filter({ hasText: /\S/ });

/** Gives the container at the foot of bay 1's first stack a load order that shows. */
async function edit(page, order) {
  const editor = await openEditor(page);
  await slot(editor, 1, 1).click();
  await enter(editor.getByLabel("Load order"), order);
  await expectEdit(page, order);
}

async function expectEdit(page, order) {
  const editor = await openEditor(page);
  await editor.getByLabel("Bay to edit").selectOption("1");
  await expect(slot(editor, 1, 1)).toHaveAccessibleName(new RegExp(`: ${order}\\b`));
}

async function share(page) {
  await button(page, "Share").click();
  return page.getByRole("textbox", { name: "Link" }).inputValue();
}

test("a link carries the block, the settings and the puzzle to a fresh profile", async ({ page, browser }) => {
  const cranes = (visit) => visit.getByRole("combobox", { name: "Cranes", exact: true });
  const stacks = (visit) => visit.locator(".board-target").evaluateAll((all) => all.map((stack) => stack.ariaLabel));
  await page.goto("./");
  await button(page, "Generate").click();
  await cranes(page).selectOption("3");
  await page.goto("./#learn/sort/bay-7");
  await expect(page.locator(".board-target")).toHaveCount(8);
  const link = await share(page);
  expect(link.length).toBeLessThan(2000);
  await expectAccessible(page);

  const profile = await browser.newContext({ serviceWorkers: "block" });
  const fresh = await profile.newPage();
  const requests = [];
  profile.on("request", (request) => requests.push(request.url()));
  await fresh.goto(link);
  await expect(fresh.getByRole("heading", { name: "Bay 7" })).toBeVisible();
  expect(await stacks(fresh)).toEqual(await stacks(page));
  await expect(fresh).toHaveTitle(await page.title());
  await button(fresh, "Plan").click();
  await expect(cranes(fresh)).toHaveValue("3");
  expect(requests.filter((address) => address.includes("v1="))).toEqual([]);
  await profile.close();
});

test("a lesson's address opens the same block whatever was open, and a plain visit says what it restored", async ({ page, context }) => {
  await openSolved(page, `./${otherBlock}`);
  await written(page);
  const tab = await context.newPage();
  await tab.goto("./#plan");
  await expect(tab.getByText('This is "Other", the block that was last open')).toBeVisible();
  await tab.getByRole("link", { name: "Open the paper's block" }).click();
  await expect(tab).toHaveTitle(/Seed 1 ·/);
  await edit(tab, "77");
  await expect(tab).toHaveTitle(/Seed 1, edited/);
  await tab.goto("./#compare/table-2");
  await expect(tab).toHaveTitle(/Compare.*Table 2/);
});

test("a version 1 link opens, and its text stays text", async ({ page }) => {
  await page.goto(`./${versionOne}`);
  await expect(page.getByRole("heading", { name: "Bay 2" })).toBeVisible();
  await button(page, "Plan").click();
  await expect(page.getByText("Muelle <b>東</b>").first()).toBeVisible();
});

test("Back and Forward retrace screens, puzzles and blocks, and keep edits", async ({ page }) => {
  await openSolved(page, ownBlock);
  await button(page, "Learn").click();
  await page.getByRole("button", { name: /Sort it yourself/ }).first().click();
  await button(page, "Next puzzle").click();
  await page.goBack();
  await expect(page.getByRole("heading", { name: "First moves" })).toBeVisible();
  await page.goBack();
  await expect(page.getByRole("heading", { name: "Why order matters" })).toBeVisible();
  await page.goBack();
  await edit(page, "77");
  await page.goForward();
  await expect(page.getByRole("heading", { name: "Why order matters" })).toBeVisible();
  await button(page, "Plan").click();
  await expectEdit(page, "77");

  await page.goto(`./${otherBlock}`);
  await expect(page).toHaveTitle(/Other/);
  await page.goBack();
  await expectEdit(page, "77");
  await page.goForward();
  await expect(page).toHaveTitle(/Other/);
});

test("a reload and a new tab bring back the block and the settings", async ({ page, context }) => {
  await page.goto(`./${otherBlock}`);
  await enter((await openEditor(page)).getByLabel("Work time (min)"), "7");
  await expect(page).toHaveURL(/#plan$/);
  await page.reload();
  await solved(page);
  await written(page);
  const tab = await context.newPage();
  await tab.goto("./");
  for (const visit of [page, tab]) {
    const plan = await checkedPlan(visit);
    expect(plan.block.bays).toEqual([{ bay: 1, work_s: 420 }]);
    expect(plan.schedule.cranes).toHaveLength(1);
  }
});

test("a file, and a link in another tab, leave edits to be brought back", async ({ page, context }) => {
  await openSolved(page, ownBlock);
  await edit(page, "77");
  await page.locator("input[type=file]").setInputFiles(dataFile("paper/table-2.json"));
  await expect(page.getByText('Your edits to "Own" are kept')).toBeVisible();
  await expectAccessible(page);
  await button(page, "Bring them back").click();
  await expectEdit(page, "77");
  await edit(page, "88");
  await written(page);
  await page.close();

  const tab = await context.newPage();
  await tab.goto(`./${otherBlock}`);
  await expect(tab.getByText('Your edits to "Own" are kept')).toBeVisible();
  await tab.reload();
  const own = tab.getByRole("dialog").getByRole("listitem").filter({ hasText: "Own" });
  await button(tab, "Earlier work").click();
  await button(own, "Reopen").click();
  await expectEdit(tab, "88");
  await tab.goBack();
  await expect(tab).toHaveTitle(/Other/);
  await button(tab, "Earlier work").click();
  await button(own, "Discard").click();
  await button(own, "Discard for good?").click();
  await expect(own).toBeHidden();
});

test("a damaged, oversized or newer link gets a message and leaves the open block alone", async ({ page }) => {
  await page.goto(`./${versionOne.slice(0, -40)}`);
  await expect(alerts(page)).toContainText("This link is damaged");
  await page.goto(`./${otherBlock}`);
  for (const [fragment, message] of [
    [otherBlock.slice(0, -9), "This link is damaged"],
    [packed(" ".repeat(30_000_000)), "This link is too large"],
    [`#plan?v1=${"A".repeat(70_000)}`, "This link is too large"],
    ["#plan?v2=AAAA", "a newer version"],
    ["#learn/sort/%E0%A4%A", "does not have"],
  ]) {
    await page.goto(`./${fragment}`);
    await expect(alerts(page)).toContainText(message);
    await expect(page).toHaveTitle(/Other/);
  }
  await solved(page);
});

const storages = {
  blocked: blockStorage,
  full: () => {
    for (let size = 1 << 22, key = 0; size >= 1; key += 1) {
      try { localStorage.setItem(key, "x".repeat(size)); } catch { size >>= 1; }
    }
  },
};

for (const [state, spoil] of Object.entries(storages)) {
  test(`with storage ${state} the page works, warns, and still survives a reload`, async ({ page }) => {
    await page.addInitScript(spoil);
    await openSolved(page, ownBlock);
    await expect(alerts(page)).toBeHidden();
    await edit(page, "77");
    await expect(alerts(page)).toContainText("storage is full or blocked");
    await page.goto(`./${otherBlock}`);
    await button(page, "Bring them back").click();
    await expectEdit(page, "77");
    await page.reload();
    await expectEdit(page, "77");
  });
}

test("a damaged record in storage is reported, and the page starts", async ({ page }) => {
  await page.addInitScript((text) => localStorage.setItem("premarshal.open", text), record.slice(0, -30));
  await page.goto("./");
  await expect(page).toHaveTitle(/Seed 1/);
  await expect(alerts(page)).toContainText("The saved block was not opened.");
});

test("links, Back and a reload work from a file", async ({ page, faults }) => {
  const file = pathToFileURL(inProject("dist/premarshal.html")).href;
  faults.folders.push(file);
  await page.goto(file + otherBlock);
  await enter((await openEditor(page)).getByLabel("Work time (min)"), "7");
  await button(page, "Learn").click();
  await page.reload();
  await expect(page.getByRole("heading", { name: "Why order matters" })).toBeVisible();
  await page.goBack();
  await expect((await openEditor(page)).getByLabel("Work time (min)")).toHaveValue("7");
  expect(await share(page)).toContain(`${file}#plan?v1=`);
});

test("every exercise in the teachers' page opens where it says", async ({ page }) => {
  const fragments = new Set(readFileSync(inProject("docs/teaching.md"), "utf8").match(/(?<=`)#[a-z][^`]*(?=`)/g));
  expect(fragments.size).toBeGreaterThan(10);
  for (const fragment of fragments) {
    await page.goto(`./${fragment}`);
    await expect(page).toHaveTitle(new RegExp(`^${fragment.match(/\w+/)[0]}`, "i"));
    if (fragment.startsWith("#learn")) await expect(page.locator(".scores dd").last()).toHaveText(/[\d?]/);
    await expect(alerts(page)).toBeHidden();
  }
});
