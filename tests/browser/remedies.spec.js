// The Ship screen's remedies: the ladder, swaps and their load list, planned times, and a ship with no sequence.

import { button, checked, dataFile, expect, expectAccessible, openSolved, saved, test } from "./fixtures.js";
import { upload } from "./plan-screen.js";
import { chooseRemedy, effort, inventory, loadList, moves, planned, remedies, ship, shipPlan, shipTime, withPorts, written } from "./ship-screen.js";

const ALL = "Swap, send away and re-stack";
const swaps = (page) => page.getByRole("region", { name: "Swaps" });

test("a crane work plan gives three times, and all the remedies are one click that outlasts a reload", async ({ page }) => {
  await openSolved(page);
  await upload(page, ["yard.csv", "work-plan.csv"].map((name) => dataFile(`yard-files/night/${name}`)));
  await button(page, "Open yard").click();
  await planned(page, "yard");
  await expect(shipTime(page)).toContainText("not 10 h 51 min");
  await expect(ship(page)).toContainText("The terminal's own plan takes 9 h 2 min.");
  await expect(page.getByRole("figure", { name: "Loading the ship" })).toContainText("Other work, as planned");
  await expect(remedies(page).first()).toContainText(/Leave the yard as it stands\s*0\s*487\s*10\sh\s51\smin/);
  const unasked = await shipPlan(page);
  expect([unasked.swaps, unasked.plans.some(({ block }) => block.rules.send_away)]).toEqual([undefined, false]);

  const count = await chooseRemedy(page, ALL);
  const plan = checked((await saved(page, button(page, "Plan (JSON)"))).path);
  expect([moves(plan), count < moves(unasked)]).toEqual([count, true]);
  await swaps(page).getByText("What is swapped with what").click();
  await expect(swaps(page).locator("tbody tr").first()).toContainText(plan.swaps[0].takes_slot_of);
  const list = (await saved(page, button(page, "New load list (CSV)"))).text.trim().split("\n");
  expect([list[0].trim(), list.length]).toEqual(["Container,QC,Move Time", 746]);
  await expectAccessible(page);

  await page.emulateMedia({ media: "print" });
  await expect(page.locator(".report")).toContainText(plan.swaps.at(-1).container);
  await expect(page.locator(".report-order").last()).toContainText("Made for the new load list");
  await page.emulateMedia({ media: "screen" });

  await written(page);
  await page.reload();
  await expect(button(page, `Chosen: ${ALL}`)).toBeVisible();
  expect(await shipPlan(page)).toEqual({ ...plan, figures: { ...plan.figures, issue: expect.objectContaining({ number: 1 }) } });
});

test("a second ship starts with no remedy, and one with no ports says why it has no swaps", async ({ page }) => {
  await openSolved(page);
  await upload(page, [inventory("DAWU", 3), withPorts(loadList("DAWU", 3, 20))]);
  await planned(page, "DAWU");
  await chooseRemedy(page, ALL);
  await upload(page, [inventory("EVEU", 2), loadList("EVEU", 2, 20)]);
  await planned(page, "EVEU");
  await expect(page.getByText("No container can be swapped, since none has a port.")).toBeVisible();
  await expect(button(page, "Chosen: Only re-stack")).toBeVisible();
  await expect(swaps(page)).toBeHidden();
  await expect(ship(page).locator(".list-loss")).toContainText(/list/);
  await page.goBack();
  await expect(button(page, `Chosen: ${ALL}`)).toBeVisible();
});

test("a ship with no sequence is uncovered, and gets no time", async ({ page }) => {
  await openSolved(page);
  const list = loadList("DAWU", 3, 12);
  await upload(page, [inventory("DAWU", 3), { ...list, buffer: Buffer.from(String(list.buffer).replace(/,.*/g, "")) }]);
  await expect(page.getByRole("dialog").getByLabel("Ship's sequence").locator("option:checked")).toHaveText("No sequence yet");
  await button(page, "Open yard").click();
  await planned(page, "DAWU");
  await expect(ship(page)).toContainText("No ship time is given");
  await expect(page.getByRole("figure", { name: "Loading the ship" })).toBeHidden();
  await chooseRemedy(page, "Send other ships' containers away");
  await expect(effort(page)).not.toHaveText(/^0/);
  await expect(page.locator("main")).not.toContainText(/loaded in \d|sooner/);
});

test("the example yard shows every remedy", async ({ page }) => {
  await openSolved(page);
  await page.getByLabel("Examples").selectOption({ label: "A whole yard for one ship" });
  await expect(remedies(page).locator("button:enabled")).toHaveCount(5);
  await expect(ship(page)).toContainText("The terminal's own plan takes");
});
