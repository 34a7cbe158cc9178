// How tests find their way around the Plan screen.

import { expect, premarshal, solved } from "./fixtures.js";

export const result = (page) => page.getByRole("region", { name: "Result", exact: true });

/** A headline figure, by its name. */
export const figure = (page, name) => result(page).locator(`dt:text-is("${name}") + dd`);

export const jsonFile = (text) => ({ name: "file.json", mimeType: "application/json", buffer: Buffer.from(text) });

export const upload = (page, file) => page.locator("input[type=file]").setInputFiles(file);

export const unfold = (page, title) => page.locator("summary").getByText(title, { exact: true }).click();

export async function enter(page, label, text) {
  const field = page.getByRole("region", { name: "Inputs" }).getByLabel(label, { exact: true });
  await field.fill(text);
  await field.press("Enter");
  return field;
}

export async function chooseExample(page, name) {
  await page.getByLabel("Examples").selectOption(name);
  await expect.poll(() => page.title()).toContain(name);
  await solved(page);
}

/** Opens the page on a small example with time enough for its proof, so that no test depends on the machine's speed. */
export async function openProven(page, example = "Locked stacks") {
  await page.goto("./");
  await enter(page, "Time limit (s)", "3600");
  await chooseExample(page, example);
}

/** The flags of `premarshal generate` for bays far too large to prove. */
export const UNPROVABLE = "--bays 3 --stacks 12 --max-tiers 10 --fill 0.7 --target-share 1 --segregation none --clearance none".split(" ");

/** Opens such bays, and waits for a first plan. The search then runs until it is stopped. */
export async function startLongSearch(page) {
  await enter(page, "Time limit (s)", "3600");
  await upload(page, jsonFile(premarshal("generate", ...UNPROVABLE).stdout));
  await expect(result(page)).toContainText("0 of 3 bays searched");
  await expect(figure(page, "Moves")).toHaveText(/^\d{3}/);
}

/** The flags for one bay whose proof outlasts the opening, so that workers share it. */
export const SHARED_BAY = "--seed 17 --bays 1 --stacks 7 --max-tiers 7 --fill 0.74 --target-share 1 --segregation none --clearance none".split(" ");
