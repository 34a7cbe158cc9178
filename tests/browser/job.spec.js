// One job at a time: what the page shows is what was opened, and a plan that was chosen or issued stays.

import { readFileSync } from "node:fs";
import { blockStorage, button, checkedPlan, dataFile, expect, expectAccessible, openSolved, premarshal, saved, solved, test } from "./fixtures.js";
import { enter as type, packed } from "./learn-helpers.js";
import { enter, figure, jsonFile, result, unfold, upload } from "./plan-screen.js";
import {
  containers, downloaded, effort, inventory, loadList, moves, movesOf, planned, ship, shipPlan, shipTime, takeWhatPays, targets, tiles, written,
} from "./ship-screen.js";

const SAMPLE = ["load-list.csv", "yard.csv"].map((name) => dataFile(`yard-files/ship/${name}`));
const [DAWN, DAWN_LIST, DAWN_REVISED] = [inventory("DAWU", 3), loadList("DAWU", 3, 20), loadList("DAWU", 3, 14)];
const [EVE, EVE_LIST] = [inventory("EVEU", 2), loadList("EVEU", 2, 18, 5)];

const toLoad = async (page) => (await downloaded(page, "Yard (JSON)")).blocks.map(targets);
const cranes = (page) => page.getByRole("combobox", { name: "Cranes", exact: true });

async function openShip(page, files = [DAWN, DAWN_LIST], name = "DAWU") {
  await openSolved(page);
  await upload(page, files);
  await planned(page, name);
}

/** Edits a block on the Plan screen, and returns to the ship. */
async function setMoveTime(page, block, seconds) {
  await tiles(page).filter({ hasText: block }).click();
  await unfold(page, "Yard");
  await enter(page, "Each move (s)", seconds);
  await button(page, "Ship").click();
}

test("the next ship's list waits for its inventory, and is never planned on the open one unasked", async ({ page }) => {
  await openShip(page);
  const before = await shipPlan(page);
  await upload(page, EVE_LIST);
  await expect(page.getByText("EVEU-list-18.csv is a load list")).toBeVisible();
  await expectAccessible(page);
  expect(await shipPlan(page)).toEqual(before);
  await upload(page, EVE);
  await planned(page, "EVEU");
  expect(await toLoad(page)).toEqual([18, 18]);
  await expect(page.getByText("is a load list")).toBeHidden();
});

test("a list or an inventory that was cancelled is not used with the next file", async ({ page }) => {
  await openSolved(page);
  await upload(page, EVE_LIST);
  await button(page, "Cancel").click();
  await upload(page, EVE);
  await expect(page.getByRole("dialog")).toContainText("Add load list");
  await expect(page.getByRole("dialog")).not.toContainText("EVEU-list");
  await button(page, "Cancel").click();
  await upload(page, EVE_LIST);
  await expect(page.getByText("is a load list")).toBeVisible();
  await expect(page.getByRole("button", { name: /^Use it with/ })).toBeHidden();
  await expect(page).toHaveTitle(/Seed 1/);
  await button(page, "It is an inventory").click();
  await expect(page.getByRole("dialog")).toContainText("No column gives a position");
});

test("a list that is dropped on a review still goes with its own inventory", async ({ page }) => {
  await openSolved(page);
  await upload(page, DAWN);
  await expect(page.getByRole("dialog")).toBeVisible();
  const open = (file) => page.locator(".open-file input[type=file]").setInputFiles(file);
  await open(EVE_LIST);
  await expect(page.getByRole("dialog")).toContainText("EVEU-list-18.csv");
  await open(EVE);
  await planned(page, "EVEU");
  expect(await toLoad(page)).toEqual([18, 18]);
});

test("a job that is reopened after a reload keeps its edits through Back", async ({ page }) => {
  await openShip(page);
  await upload(page, [EVE, EVE_LIST]);
  await planned(page, "EVEU");
  await written(page);
  await page.reload();
  await button(page, "Earlier work").click();
  await button(page.getByRole("dialog").getByRole("listitem").filter({ hasText: "DAWU" }), "Reopen").click();
  await planned(page, "DAWU");
  await enter(page, "Trucks a crane", "9");
  for (const name of ["EVEU", "DAWU"]) {
    await page.goBack();
    await planned(page, name);
  }
  await expect(page.getByLabel("Trucks a crane")).toHaveValue("9");
});

test("a proof that a reload interrupts is made again", async ({ page }) => {
  const plan = premarshal("solve", dataFile("yard-files/ship/yard.json"), "--json", "--time-limit", "600").stdout;
  // While it is set, the solvers are told nothing, so no proof can end.
  await page.addInitScript(() => {
    globalThis.Worker = class extends Worker {
      constructor(script, options) {
        super(script, options);
        if (options.name === "solver_worker") this.postMessage = (message) => globalThis.isHeld || super.postMessage(message);
      }
    };
  });
  await openSolved(page);
  await page.evaluate(() => (globalThis.isHeld = true));
  await upload(page, jsonFile(plan));
  await expect(ship(page)).toContainText("Proving the file's claims again");
  await written(page);
  await page.reload();
  expect(await shipPlan(page)).toEqual(JSON.parse(plan));
});

test("a revised list asks before it leaves edits behind, and Back or a click brings back every block as it was", async ({ page }) => {
  await openShip(page);
  await setMoveTime(page, "D1", "90");
  await setMoveTime(page, "D3", "150");
  const edited = await downloaded(page, "Yard (JSON)");
  expect(edited.blocks.map((block) => block.timing.move_s)).toEqual([90, 120, 150]);
  await page.evaluate(() => history.go(-4));
  await expect.poll(() => downloaded(page, "Yard (JSON)")).toEqual(edited);

  for (const bringBack of [() => page.goBack(), () => button(page, "Bring them back").click()]) {
    await upload(page, DAWN_REVISED);
    await button(page, "Use it with DAWU.csv, without my edits").click();
    await expect(page.getByText('Your edits to "DAWU" are kept')).toBeVisible();
    expect(await toLoad(page)).toEqual([14, 14, 14]);
    await bringBack();
    await expect(tiles(page).first()).toContainText("20 to load");
    expect(await downloaded(page, "Yard (JSON)")).toEqual(edited);
  }
});

test("Back and a reload bring back the whole ship, whatever another tab has open, and nothing else is seen first", async ({ page, context }) => {
  await context.addInitScript(() => {
    globalThis.seen = new Set();
    const look = () => document.querySelectorAll(".block-name").forEach((name) => globalThis.seen.add(`${name.textContent}: ${name.nextElementSibling.textContent}`));
    new MutationObserver(look).observe(document, { subtree: true, childList: true, characterData: true });
  });
  await openShip(page, SAMPLE, "yard");
  const sample = await shipPlan(page);
  await upload(page, [EVE, EVE_LIST]);
  await planned(page, "EVEU");
  await page.goBack();
  await planned(page, "yard");
  expect(await shipPlan(page)).toEqual(sample);

  await written(page);
  const tab = await context.newPage();
  await tab.goto("./#plan/paper");
  await upload(tab, [DAWN, DAWN_LIST]);
  await planned(tab, "DAWU");
  await page.reload();
  await planned(page, "yard");
  expect(await page.evaluate(() => [...globalThis.seen])).toEqual(["yard: 8 blocks, 590 to load."]);
  expect(await shipPlan(page)).toEqual(sample);
  await expect(button(page, "Review how it was read")).toBeVisible();
});

test("a job that is no longer kept is said to be gone", async ({ page }) => {
  await openShip(page, jsonFile(premarshal("generate", ..."--blocks 30 --target-share 0.05 --segregation none".split(" ")).stdout), "Invented yard, seed 1");
  await upload(page, [EVE, EVE_LIST]);
  await planned(page, "EVEU");
  await button(page, "Earlier work").click();
  await expectAccessible(page);
  const row = page.getByRole("dialog").getByRole("listitem").filter({ hasText: "Invented yard" });
  await button(row, "Discard").click();
  await button(row, "Discard for good?").click();
  await expect(row).toBeHidden();
  await page.keyboard.press("Escape");
  await page.goBack();
  await expect(page.getByText('"Invented yard, seed 1" is no longer kept in this browser. The page shows "EVEU".')).toBeVisible();
});

test("every tile opens its part of the moves that pay, which outlast a reload, an edit and a link", async ({ page, browser }) => {
  await openShip(page, SAMPLE, "yard");
  const enough = await takeWhatPays(page);
  await type(page.getByLabel("Price of a ship hour"), "2000");
  await enter(page, "Shift starts at", "22:00");
  const chosen = await shipPlan(page);
  expect([moves(chosen), chosen.figures]).toMatchObject([enough, { ship_hour_price: 2000, shift_start: "22:00" }]);
  const expectPart = async () => {
    const [{ plans }, title] = [await checkedPlan(page), await page.title()];
    const part = plans.find(({ block }) => title.startsWith(`Plan: ${block.name} ·`));
    expect(part.bays).toEqual(chosen.plans.find(({ block }) => block.name === part.block.name).bays);
    await expect(figure(page, "Moves")).toHaveText(String(movesOf(part)));
  };
  for (const index of [0, 1]) {
    await tiles(page).nth(index).click();
    await expectPart();
    await written(page);
    await page.reload();
    await expectPart();
    await page.goBack();
  }
  expect(await shipPlan(page)).toEqual(chosen);
  await expect(page.getByLabel("Price of a ship hour")).toHaveValue("2000");

  await button(page, "Share").click();
  const profile = await browser.newContext({ serviceWorkers: "block" });
  const fresh = await profile.newPage();
  await fresh.goto(await page.getByRole("textbox", { name: "Link" }).inputValue());
  // A link leaves out the load list's own rows, and how the files were read.
  const linked = JSON.parse(JSON.stringify(chosen), (name, value) => (["load_list", "list_row", "reading"].includes(name) ? undefined : value));
  expect(await shipPlan(fresh)).toEqual(linked);
  await profile.close();
  await page.keyboard.press("Escape");

  await setMoveTime(page, "1A", "100");
  await written(page);
  await page.reload();
  await expect(ship(page)).toContainText("Out of date");
  await expect(effort(page)).toHaveText(new RegExp(`^${enough} moves`));
  await expect(button(page, "Plan (JSON)")).toBeDisabled();
  await button(page, "Solve").click();
  await expect(page.getByText(`The one before it, with ${enough} moves, is kept`)).toBeVisible();
  await button(page, "Bring it back").click();
  await expect(effort(page)).toHaveText(new RegExp(`^${enough} moves`));
  expect(await shipPlan(page)).toEqual(chosen);
});

test("a block's opened plan outlasts a reload", async ({ page }) => {
  await openSolved(page);
  await upload(page, dataFile("paper/table-3-plan.json"));
  await expect(figure(page, "Done in")).toHaveText("5 h 46 min");
  await solved(page);
  await page.reload();
  await solved(page);
  await expect(figure(page, "Done in")).toHaveText("5 h 46 min");
});

test("a saved plan reopens with its figures and its cranes, and its claims are proven again", async ({ page, browser }) => {
  await openShip(page);
  await enter(page, "One rehandle (s)", "400");
  await enter(page, "Yard cranes a block", "1");
  await button(page, "In each block").click();
  await cranes(page).selectOption("1");
  await expect(tiles(page).first()).toContainText("1 crane");
  await planned(page, "DAWU");
  const [time, file] = [await shipTime(page).textContent(), await saved(page, button(page, "Plan (JSON)"))];

  const profile = await browser.newContext({ serviceWorkers: "block" });
  const fresh = await profile.newPage();
  await fresh.goto(page.url());
  await upload(fresh, jsonFile(file.text));
  await planned(fresh, "file");
  await expect(shipTime(fresh)).toHaveText(time);
  await expect(cranes(fresh)).toHaveValue("1");
  expect(await shipPlan(fresh)).toEqual(JSON.parse(file.text));
  await cranes(fresh).selectOption("2");
  await expect(ship(fresh)).toContainText("Out of date");
  await expect(button(fresh, "Workbook (Excel)")).toBeDisabled();

  const boastful = JSON.parse(file.text);
  const [plan] = boastful.plans;
  Object.assign(plan, { bays: plan.bays.map(({ bay }) => ({ bay, work_s: 0, lower_bound_s: 0, status: "unsortable" })) });
  plan.schedule = { makespan_s: 0, lower_bound_s: 0, status: "optimal", cranes: [{ jobs: [], path: [[0, 1]] }] };
  await upload(fresh, jsonFile(JSON.stringify(boastful)));
  await expect(ship(fresh)).toContainText("The file claims more than could be proven here");
  expect((await shipPlan(fresh)).plans[0].bays.map((bay) => bay.status)).toEqual(["unsolved", "unsolved", "unsolved"]);
  await profile.close();
});

test("one ship's quay cranes and a link's figures do not reach the next job", async ({ page }) => {
  await openShip(page);
  await page.getByLabel("Quay cranes").selectOption("3");
  await enter(page, "Trucks a crane", "6");
  await upload(page, [EVE, EVE_LIST]);
  await planned(page, "EVEU");
  await expect(ship(page)).toContainText("5 quay cranes at 2 min a lift, 6 trucks");
  await expect(page.getByText("The number of quay cranes was the last ship's")).toBeVisible();

  const settings = { version: 1, cranes: 3, window_s: 9000, time_limit_s: 9, seed: 0, rehandle_s: 600, bay_solver: { name: "auto" }, crane_solver: { name: "auto" } };
  await page.goto(`./${packed(`${JSON.stringify(settings)}\n{"name": "Linked", "bays": [{"stacks": [[1, 2], []]}]}`)}`);
  await expect(page).toHaveTitle(/Linked/);
  expect((await checkedPlan(page)).figures.rehandle_s).toBe(600);
  await upload(page, jsonFile('{"name": "Later", "bays": [{"stacks": [[1, 2], []]}]}'));
  await expect(page).toHaveTitle(/Later/);
  const later = await checkedPlan(page);
  expect([later.figures.rehandle_s, later.window_s, later.schedule.cranes.length]).toEqual([120, undefined, 2]);
});

test("with a window the advice is about the plan on show, and new figures take away a taken plan's label", async ({ page }) => {
  await openShip(page, SAMPLE, "yard");
  await enter(page, "Window", "30m");
  await expect(tiles(page).first()).toContainText("The window leaves");
  await expect(button(page, "Make only those moves")).toBeVisible();
  const [shown] = (await effort(page).textContent()).match(/\d+/);
  await expect(ship(page)).toContainText(`of the ${shown} moves are enough`);
  const enough = await takeWhatPays(page);
  await expect(ship(page)).toContainText(`This plan makes ${enough} moves, where ${shown} fit the window.`);
  await expect(page.getByText("Leave this block alone")).toHaveCount(0);
  for (const plan of (await shipPlan(page)).plans) expect(plan.schedule.makespan_s).toBeLessThanOrEqual(1800);

  await page.getByLabel("Quay cranes").selectOption("4");
  await expect(ship(page)).toContainText("these moves were chosen for other figures");
  await expect(tiles(page).first()).toContainText("Out of date");
  await tiles(page).first().click();
  await expect(figure(page, "Status")).toHaveText("Out of date");
  await expect(result(page)).not.toContainText("Moves that pay");
});

test("two tabs that change one job each keep their own", async ({ page, context }) => {
  await openShip(page, SAMPLE, "yard");
  await written(page);
  const tab = await context.newPage();
  await tab.goto("./#ship");
  await planned(tab, "yard");
  await enter(tab, "Trucks a crane", "7");
  await enter(page, "Trucks a crane", "5");
  for (const [visit, trucks] of [[page, "5"], [tab, "7"]]) {
    await written(visit);
    await visit.reload();
    await expect(visit.getByLabel("Trucks a crane")).toHaveValue(trucks);
    await expect(tiles(visit)).toHaveCount(8);
  }
});

test("what the browser kept before it kept jobs comes back as jobs", async ({ page }) => {
  const kept = JSON.parse(readFileSync(dataFile("version-1/with-ships/browser.json"), "utf8"));
  await page.route("**/blank", (route) => route.fulfill({ contentType: "text/html", body: "" }));
  await page.goto("./blank");
  await page.evaluate(async ({ local, shelf }) => {
    Object.assign(localStorage, local);
    const files = shelf["source-files"];
    for (const file of [files.yard, files.load_list]) file.bytes = new Uint8Array(file.bytes);
    const opening = indexedDB.open("premarshal", 1);
    opening.onupgradeneeded = () => {
      const store = opening.result.createObjectStore("shelf");
      for (const [key, value] of Object.entries(shelf)) store.put(value, key);
    };
    await new Promise((resolve) => (opening.onsuccess = resolve));
    opening.result.close();
  }, kept);
  for (const visit of [() => page.goto("./#ship"), () => page.reload()]) {
    await visit();
    await planned(page, "DAWU");
    const { blocks } = await downloaded(page, "Yard (JSON)");
    expect(blocks.map((block) => [containers(block).length, block.timing.move_s])).toEqual([[36, 120], [36, 90], [36, 120]]);
    await expect(page.getByLabel("Trucks a crane")).toHaveValue("6");
    await expect(button(page, "Review how it was read")).toBeVisible();
  }
  await page.evaluate((state) => (history.pushState(state, ""), history.pushState(null, ""), history.back()), kept.history);
  await expect.poll(() => page.evaluate(() => history.state?.name)).toBe("DAWU");
  await expect(tiles(page)).toHaveCount(3);

  await button(page, "Earlier work").click();
  await button(page.getByRole("listitem").filter({ hasText: "Own" }), "Reopen").click();
  await expect(page).toHaveTitle(/Plan: Own/);
  expect((await checkedPlan(page)).block.timing.move_s).toBe(75);
  await page.goto("./#learn/sort/first-moves");
  await expect(page.locator('.scores dt:text-is("Your moves") + dd')).toHaveText("1");
});

test("with storage blocked, choosing a plan brings a warning", async ({ page }) => {
  await page.addInitScript(blockStorage);
  await openShip(page, SAMPLE, "yard");
  const warning = page.getByRole("alert").filter({ hasText: "your changes will be gone" });
  await expect(warning).toBeHidden();
  await takeWhatPays(page);
  await expect(warning).toBeVisible();
});

/** As when the page closes before the history and the database have taken what it writes. */
const loseWrites = (page) =>
  page.evaluate(() => {
    globalThis.history.replaceState = () => {};
    globalThis.IDBObjectStore.prototype.put = function (_, key) {
      return this.get(key);
    };
  });

test("the last of many quick changes outlasts a reload", async ({ page }) => {
  await openShip(page);
  await page.clock.setFixedTime(new Date());
  for (let minute = 10; minute <= 50; minute++) await enter(page, "Shift starts at", `06:${minute}`);
  await written(page);
  await loseWrites(page);
  await page.reload();
  await expect(page.getByLabel("Shift starts at")).toHaveValue("06:50");
});

test("a reload says so, once, if the last change was never written", async ({ page }) => {
  await openShip(page);
  await enter(page, "Shift starts at", "06:00");
  await written(page);
  await loseWrites(page);
  await enter(page, "Shift starts at", "14:00");
  const warning = page.getByText("before your last change was saved");
  for (const isWarned of [true, false]) {
    await page.reload();
    await expect(page.getByLabel("Shift starts at")).toHaveValue("06:00");
    await expect(warning).toBeVisible({ visible: isWarned });
    await written(page);
  }
});
