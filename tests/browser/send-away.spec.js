// A full bay that is sorted only by sending another ship's container away.

import { checkedPlan, expect, expectAccessible, openSolved, solved, test } from "./fixtures.js";
import { figure, jsonFile, result, unfold, upload } from "./plan-screen.js";

const FULL = { max_tiers: 2, bays: [{ stacks: [[3, 4], [2, 0], [0, 1]] }] };

test("a tick under Rules lets a container leave on a truck, and the plan and its report count it", async ({ page }) => {
  await openSolved(page);
  await upload(page, jsonFile(JSON.stringify(FULL)));
  await expect(figure(page, "Status")).toHaveText("1 bay unsorted");
  await unfold(page, "Rules");
  await page.getByLabel("Send other ships' containers away").check();
  await page.getByRole("button", { name: "Solve", exact: true }).click();
  await expect(figure(page, "Status")).toHaveText("Optimal");
  await expect(result(page)).toContainText("The plan sends 1 container away.");
  await expect(page.locator(".view-bay")).toContainText("Away");
  await expect(page.locator(".captions")).toContainText("from stack 2 to a truck");
  await expectAccessible(page);

  await page.reload();
  await solved(page);
  const plan = await checkedPlan(page);
  expect([plan.block.rules.send_away, plan.bays[0].moves[0]]).toEqual([true, [2, -1]]);
  await page.emulateMedia({ media: "print" });
  await expect(page.locator(".report-summary")).toContainText("Containers sent away");
  await expect(page.locator(".report-order td[data-column=To]").first()).toHaveText("Truck");
});
