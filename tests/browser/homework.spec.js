// Homework from the teacher's link, through two students' codes, to the marks.

import { readFileSync } from "node:fs";
import { button, dataFile, expect, expectAccessible, saved, test } from "./fixtures.js";
import { enter, score, stack } from "./learn-helpers.js";

const stacks = (page) => page.locator(".board-target").evaluateAll((all) => all.map((each) => each.ariaLabel));
const marks = (page) => page.getByRole("region", { name: "Marks" }).first().locator("tbody tr");
const paste = (page, text) => page.getByLabel("Paste the students' codes").fill(text);

async function add(page, list, option, name) {
  const before = await page.getByRole("list", { name: "Exercises" }).getByRole("listitem").count();
  await page.getByLabel(list).selectOption(option);
  await button(page, name).click();
  await expect(page.getByRole("list", { name: "Exercises" }).getByRole("listitem")).toHaveCount(before + 1);
}

async function start(browser, link, name) {
  const page = await (await browser.newContext({ serviceWorkers: "block" })).newPage();
  await page.goto(link);
  await enter(page.getByRole("textbox"), name);
  await expect(score(page, "Fewest")).toHaveText("2");
  return page;
}

async function handIn(page) {
  await button(page, "Hand in").click();
  const code = await page.getByRole("textbox", { name: "Answer code" }).inputValue();
  await page.context().close();
  return code;
}

test("homework is set, done and marked, with copied and damaged codes flagged", async ({ page, browser }) => {
  await page.goto("./#homework");
  await add(page, "A bay to sort", await page.getByRole("option", { name: /First moves/ }).textContent(), "Add bay");
  await add(page, "A bay to sort", "Each student's own, easy", "Add bay");
  await add(page, "Crane routes to plan", "Each student's own, easy", "Add routes");
  await page.getByLabel("A question to answer").fill("Why?");
  await expectAccessible(page);
  const link = await page.getByRole("textbox", { name: "Students' link" }).inputValue();

  const ana = await start(browser, link, "Ana");
  for (const number of [1, 2]) await stack(ana, number).click();
  await expect(score(ana, "Your moves")).toHaveText("1");
  await ana.reload();
  for (const number of [1, 3]) await stack(ana, number).click();
  await button(ana, "Exercise 2").click();
  await expect(score(ana, "Fewest")).toHaveText("4");
  const anasBay = await stacks(ana);
  for (let move = 0; move < 4; move += 1) for (const name of ["Hint", "Do it"]) await button(ana, name).click();
  await expect(ana.getByText("Optimal: 4 moves")).toBeVisible();
  await expectAccessible(ana);
  const first = await handIn(ana);

  const other = await start(browser, link, "=1+1");
  await button(other, "Exercise 2").click();
  await expect(score(other, "Fewest")).toHaveText("4");
  expect(await stacks(other)).not.toEqual(anasBay);
  const second = await handIn(other);

  await button(page, "Mark homework").click();
  await paste(page, `ana ${first}\ncy ${first.slice(0, -6)}`);
  const site = `Student,Answer\nBo,"<p>${second}</p>"\nDi,${second}\n`;
  await page.getByLabel("Open the course site's file").setInputFiles({ name: "site.csv", mimeType: "text/csv", buffer: Buffer.from(site) });
  await expect(marks(page)).toHaveText([/Ana.*66.*4.*2 moves.*100.*4 moves.*100.*not done/, /Damaged/, /Bo.*Same code as no. 4/, /Di.*Same code as no. 3/]);
  await expectAccessible(page);
  expect((await saved(page, button(page, "CSV"))).text).toContain("'=1+1");
  await marks(page).first().getByRole("button").click();
  await button(page, "Next move").click();
  await expect(page.getByRole("dialog", { name: "Ana" })).toContainText("Move 1 of 2");
});

test("a version 1 homework link and answer code are marked as they were", async ({ page }) => {
  const [link, code] = ["link", "code"].map((kind) => readFileSync(dataFile(`links/homework-1.${kind}`), "utf8").trim());
  await page.goto(`./#homework/mark?${link}`);
  await paste(page, code);
  await expect(marks(page).locator("td, th").nth(3)).toHaveText("100");
  await page.goto(`./#homework/do?${link.slice(0, -20)}`);
  await expect(page.getByRole("alert").filter({ hasText: "damaged" })).toBeVisible();
});
