// Ways to set, do and mark homework.

import { readFileSync } from "node:fs";
import { button, dataFile, expect } from "./fixtures.js";
import { enter, stack } from "./learn-helpers.js";

export const sample = (name) => readFileSync(dataFile(`links/${name}`), "utf8").trim();
export const marks = (page) => page.getByRole("region", { name: "Marks", exact: true }).locator("tbody tr");
export const paste = (page, text) => page.getByLabel("Paste the students' codes").fill(text);
export const exercises = (page) => page.getByRole("list", { name: "Exercises" }).getByRole("listitem");
export const studentsLink = (page) => page.getByRole("textbox", { name: "Students' link" });
export const tab = (page, name) => page.getByRole("navigation", { name: "Exercises" }).getByRole("button", { name });
export const giveName = (page, name) => enter(page.getByLabel("Your name or student number"), name);

export async function add(page, list, option, name) {
  const before = await exercises(page).count();
  await page.getByLabel(list).selectOption(option);
  await button(page, name).click();
  await expect(exercises(page)).toHaveCount(before + 1);
}

/** Sets the first puzzle, a drawn bay and drawn routes, and returns the students' link. */
export async function setHomework(page) {
  await page.goto("./#homework");
  await add(page, "A bay to sort", await page.getByRole("option", { name: /First moves/ }).textContent(), "Add bay");
  await add(page, "A bay to sort", "Each student's own, easy", "Add bay");
  await add(page, "Crane routes to plan", "Each student's own, easy", "Add routes");
  await page.getByLabel("A question to answer").fill("Why?");
  return studentsLink(page).inputValue();
}

/** A student at a computer of their own. */
export async function start(browser, link, name) {
  const page = await (await browser.newContext({ serviceWorkers: "block" })).newPage();
  await page.goto(link);
  await giveName(page, name);
  await expect(stack(page, 1)).toBeVisible();
  return page;
}

export async function press(page, ...stacks) {
  for (const number of stacks) await stack(page, number).click();
}

export const solveFirstPuzzle = (page) => press(page, 1, 2, 1, 3);

export async function code(page) {
  await tab(page, "Hand in").click();
  return page.getByRole("textbox", { name: "Answer code" }).inputValue();
}

/** Presses a button that asks first. */
export async function confirm(page, name) {
  await button(page, name).focus();
  await page.keyboard.press("Enter");
  await page.keyboard.press("Enter");
}
