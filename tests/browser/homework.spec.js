// A student's work: what it earns, and that it is never lost or mixed.

import { blockStorage, button, expect, expectAccessible, saved, test } from "./fixtures.js";
import { code, confirm, exercises, giveName, marks, paste, press, sample, setHomework, solveFirstPuzzle, start, studentsLink, tab } from "./homework-screen.js";
import { caption, enter, score } from "./learn-helpers.js";

const stacks = (page) => page.locator(".board-target").evaluateAll((all) => all.map((each) => each.ariaLabel));
const handIn = (page) => page.getByRole("region", { name: "Hand in" }).getByRole("listitem");

test("homework is set, done and marked, with points, hints, and copied and damaged codes", async ({ page, browser }) => {
  await setHomework(page);
  await enter(exercises(page).nth(1).getByLabel("Points"), "20");
  await enter(page.getByLabel("A hint costs"), "10");
  await expect(page.getByText("40 points in all")).toBeVisible();
  await expectAccessible(page);
  const link = await studentsLink(page).inputValue();

  const ana = await start(browser, `${link}。`, "Ana");
  await press(ana, 1, 2);
  await expect(score(ana, "Your moves")).toHaveText("1");
  await ana.reload();
  await press(ana, 1, 3);
  await tab(ana, "Exercise 2").click();
  await expect(score(ana, "Fewest")).toHaveText("4");
  await expect(ana.getByText("Hints are reported to your teacher. Each costs 10%")).toBeVisible();
  const anasBay = await stacks(ana);
  for (const name of ["Hint", "Do it", "Undo", "Hint"]) await button(ana, name).click();
  await expect(ana.getByText("Taken here: 1.")).toBeVisible();
  await ana.reload();
  for (let move = 0; move < 4; move += 1) for (const name of ["Hint", "Do it"]) await button(ana, name).click();
  await expect(ana.getByText("Optimal: 4 moves, with 4 hints")).toBeVisible();
  await expectAccessible(ana);
  await tab(ana, "Exercise 3").click();
  await button(ana, "Start again").click();
  for (let times = 0; times < 2; times += 1) await button(ana, "Hint").click();
  await expect(caption(ana)).toContainText(/in one best plan, bay \d is job \d of crane \d/);
  await expect(button(ana, "Show the solver's plan")).toHaveCount(0);
  const first = await code(ana);
  await expect(handIn(ana)).toContainText(["10 of 10 points", "with 4 hints (12 of 20 points)", "no better than given, with 1 hint (0 of 10 points)"]);

  const other = await start(browser, link, "=1+1");
  await tab(other, "Exercise 2").click();
  await expect(score(other, "Fewest")).toHaveText("4");
  expect(await stacks(other)).not.toEqual(anasBay);
  const second = await code(other);
  for (const student of [ana, other]) await student.context().close();

  await button(page, "Mark homework").click();
  await paste(page, `ana ${first}\ncy ${first.slice(0, -6)}`);
  await expect(marks(page)).toHaveCount(2);
  const site = `Student,Answer\nBo,"<p>${second}</p>"\nDi,${second}\n`;
  await page.getByLabel("Open the course site's file").setInputFiles({ name: "site.csv", mimeType: "text/csv", buffer: Buffer.from(site) });
  await expect(marks(page)).toHaveText([/Ana.*2 moves/, /Damaged/, /Bo.*Same code as no. 4/, /Di.*Same code as no. 3/]);
  await expect(marks(page).first().locator("td")).toHaveText(["Ana", "ana", "55", "22", "5", "1", "", "2 moves", "10", "4 moves", "12", "no better than given", "0", ""]);
  await expectAccessible(page);
  expect((await saved(page, button(page, "CSV"))).text).toContain("'=1+1");
  await marks(page).first().getByRole("button").click();
  await button(page, "Next move").click();
  await expect(page.getByRole("dialog", { name: "ana" })).toContainText("Move 1 of 2");
});

test("two tabs of one homework lose nothing, and the best finished answer is handed in", async ({ page, context }) => {
  const link = await setHomework(page);
  await page.goto(link);
  await giveName(page, "Ana");
  await tab(page, "Hand in").click();
  const second = await context.newPage();
  await second.goto(link);
  await solveFirstPuzzle(second);
  await expect(tab(second, "Exercise 1 ✓")).toBeVisible();

  await page.getByLabel("Why?").pressSequentially("So");
  await expect(handIn(page).first()).toContainText("2 moves");
  await tab(page, "Exercise 1").click();
  await press(second, 3, 1);
  await expect(score(page, "Your moves")).toHaveText("3");
  await button(page, "Restart").click();
  await expect(score(second, "Your moves")).toHaveText("0");
  await tab(second, "Hand in").click();
  await second.reload();
  await expect(handIn(second).first()).toContainText("2 moves");
  await expect(second.getByLabel("Why?")).toHaveValue("So");
});

test("two tabs of Learn lose nothing", async ({ page, context }) => {
  await page.goto("./#learn/sort/make-room");
  await expect(score(page, "Fewest")).toHaveText("4");
  const second = await context.newPage();
  await second.goto("./#learn/sort/first-moves");
  await solveFirstPuzzle(second);
  await expect(second.getByText("Optimal: 2 moves")).toBeVisible();
  await press(page, 4, 1);
  await expect(score(page, "Your moves")).toHaveText("1");
  await second.reload();
  await expect(score(second, "Your moves")).toHaveText("2");
  await expect(page.getByRole("option", { name: /First moves.*done/ })).toBeAttached();
});

test("on a shared computer each student has their own work, can mend their name, and can clear it", async ({ page, browser }) => {
  const shared = await start(browser, await setHomework(page), "Anna");
  await solveFirstPuzzle(shared);
  await tab(shared, "Exercise 2").click();
  await button(shared, "Hint").click();
  await expect(shared.getByText("Taken here: 1.")).toBeVisible();
  await tab(shared, "Hand in").click();
  await shared.getByLabel("Why?").fill("Anna's words");

  await button(shared, "Another student").click();
  await giveName(shared, "Ben");
  await press(shared, 1, 2);
  await tab(shared, "Hand in").click();
  await expect(handIn(shared)).toContainText(["not done (", "not done (", "not done ("]);
  await expect(shared.getByLabel("Why?")).toHaveValue("");
  await button(shared, "Correct my name").click();
  await shared.getByLabel("Your name or student number").fill("anna");
  await expect(button(shared, "Correct it")).toBeDisabled();
  await shared.keyboard.press("Escape");
  await confirm(shared, "Clear my work and leave");
  await expect(button(shared, "Start")).toBeVisible();
  expect(await shared.evaluate(() => JSON.stringify([localStorage, sessionStorage]))).not.toMatch(/\.ben"|Ben"/);

  await giveName(shared, "Anna");
  for (const [name, warnings, second] of [["Ana", 1, "not done ("], ["Anna", 0, "with 1 hint"]]) {
    await button(shared, "Correct my name").click();
    await shared.getByLabel("Your name or student number").fill(name);
    await expect(shared.getByText("you must start again on exercise 2")).toHaveCount(warnings);
    await button(shared, "Correct it").click();
    await expect(handIn(shared)).toContainText(["2 moves", second, "not done"]);
    await expect(shared.getByLabel("Why?")).toHaveValue("Anna's words");
  }
  await shared.context().close();
});

test("with storage blocked, a student is told so and can still hand in", async ({ page }) => {
  await page.addInitScript(blockStorage);
  await page.goto(await setHomework(page));
  await giveName(page, "Ana");
  await solveFirstPuzzle(page);
  await expect(page.getByText("a reload will lose your work")).toBeVisible();
  expect(await code(page)).toMatch(/^PM1-/);
  await expect(handIn(page).first()).toContainText("2 moves");
});

test("a hidden optimum is not on a student's way, even through marking their own code", async ({ page }) => {
  await page.goto(`./#homework/do?${sample("homework-2.link")}`);
  await giveName(page, "Ana");
  await expect(score(page, "Fewest")).toHaveText("?");
  await expect(page.getByRole("button", { name: /^(Mark|Set) homework$/ })).toHaveCount(0);
  const empty = await code(page);
  await button(page, "Another student").click();
  await button(page, "I am the teacher").click();
  await paste(page, empty);
  await marks(page).getByRole("button").click();
  await expect(page.getByRole("dialog")).toContainText("Result: not done.");
  await expect(page.getByText(/Optimum:|optima are/)).toHaveCount(0);
  await page.keyboard.press("Escape");
  for (const name of ["Set homework", "Edit it", "Mark homework"]) await button(page, name).click();
  await expect(page.getByText("The optima are: 6 moves")).toBeVisible();
});

test("version 1's link, code and stored work open as they were", async ({ page }) => {
  await page.route("**/blank", (route) => route.fulfill({ contentType: "text/html", body: "" }));
  await page.goto("./blank");
  const stored = JSON.parse(sample("homework-1.storage.json"));
  await page.evaluate((entries) => Object.assign(localStorage, entries), stored);
  await page.goto("./#homework");
  await expect(page.getByLabel("Title")).toHaveValue("Week 1");
  await button(page, "Mark homework").click();
  await expect(marks(page)).toHaveText([/Ana Example, ana@example.org50.*Because\./]);
  await button(page, "Do homework").click();
  await tab(page, "Hand in").click();
  await expect(handIn(page).first()).toContainText("2 moves");
  await expect(page.getByLabel("Why?")).toHaveValue("Because.");

  const link = sample("homework-1.link");
  await page.goto(`./#homework/mark?${link}`);
  await paste(page, sample("homework-1.code"));
  await expect(marks(page).locator("td, th").nth(3)).toHaveText("100");
  await page.goto(`./#homework/do?${link.slice(0, -20)}`);
  await expect(page.getByRole("alert").filter({ hasText: "damaged" })).toBeVisible();
});
