// A busy block: why its bays are unsorted, and the lane that sorts them.

import { button, checkedPlan, expect, expectAccessible, openSolved, solved, test } from "./fixtures.js";
import { figure, jsonFile, result, upload } from "./plan-screen.js";

const FULL = { max_tiers: 2, bays: [{ stacks: [[1, 2], [4, 3], [6, 5]] }] };

test("an unsorted bay says why, and one click sorts it through the lane", async ({ page }) => {
  await openSolved(page);
  await upload(page, jsonFile(JSON.stringify(FULL)));
  await expect(result(page)).toContainText("Bay 1 has no free slot. Room for 2 containers in the truck lane sorts it.");
  await expect(button(page, "Use a lane of 2")).toHaveCount(2);
  await expectAccessible(page);
  await button(page, "Use a lane of 2").first().click();
  await expect(figure(page, "Status")).toHaveText("Optimal");
  await expect(page.locator(".view-bay")).toContainText("Lane");
  await expect(page.locator(".captions")).toContainText("from stack 1 to the lane");

  await page.reload();
  await solved(page);
  const plan = await checkedPlan(page);
  expect([plan.block.lane, plan.bays[0].moves[0]]).toEqual([2, [1, 0]]);
  await page.emulateMedia({ media: "print" });
  await expect(page.locator(".report-order")).toContainText("Lane 2");
});
