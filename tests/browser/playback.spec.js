// The three views on one clock.

import { readFileSync } from "node:fs";
import { button, checkedPlan, expect,  saved, solved, test } from "./fixtures.js";
import { chooseExample, enter, openProven, unfold } from "./plan-screen.js";

const timer = (page) => page.getByRole("timer");
const scrubber = (page) => page.getByLabel("Time in the plan");
const stage = (page) => page.getByRole("region", { name: "The plan in motion" });
const view = (page, name) => stage(page).getByRole("img", { name });

function clock(seconds) {
  const pad = (part) => String(part % 60).padStart(2, "0");
  return `${Math.floor(seconds / 3600)}:${pad(Math.floor(seconds / 60))}:${pad(seconds)}`;
}

test.beforeEach(({ page }) => openProven(page));

test("the keyboard alone generates, solves, downloads, plays and steps", async ({ page }) => {
  async function tabTo(name) {
    const isThere = () => page.evaluate((wanted) => document.activeElement.textContent === wanted, name);
    for (let presses = 0; presses < 40 && !(await isThere()); presses++) await page.keyboard.press("Tab");
    await expect(button(page, name)).toBeFocused();
  }
  await unfold(page, "Size and seed");
  await enter(page, "Seed", "7");
  await enter(page, "Bays", "6");
  await page.getByLabel("Examples").focus();
  for (const name of ["Generate", "Solve"]) {
    await tabTo(name);
    await page.keyboard.press("Enter");
  }
  await solved(page);
  await tabTo("Download plan");
  const [download] = await Promise.all([page.waitForEvent("download"), page.keyboard.press("Enter")]);
  const plan = JSON.parse(readFileSync(await download.path(), "utf8"));
  await tabTo("Play");
  await page.keyboard.press("Space");
  await expect(timer(page)).not.toHaveText("0:00:00");
  await page.keyboard.press("Space");

  const job = plan.schedule.cranes[0].jobs.at(-1);
  const [from, to] = plan.bays.find(({ bay }) => bay === job.bay).moves.at(-1);
  await page.keyboard.press("End");
  await expect(timer(page)).toHaveText(clock(plan.schedule.makespan_s));
  if (job.end_s < plan.schedule.makespan_s) await page.keyboard.press("ArrowLeft");
  await page.keyboard.press("ArrowLeft");
  await expect(timer(page)).toHaveText(clock(job.end_s - 120));
  await expect(stage(page)).toContainText(new RegExp(`Crane 1, bay ${job.bay}: [^:]* from stack ${from} to stack ${to}`));
  await page.keyboard.press("ArrowRight");
  await expect(stage(page)).toContainText("Crane 1 has finished");
});

test("Space, + and - work anywhere but in a field", async ({ page }) => {
  const speed = stage(page).getByLabel("Speed");
  await page.getByRole("heading", { level: 1 }).click();
  await page.keyboard.press("+");
  await expect(speed).toHaveValue("120×");
  await page.keyboard.press("-");
  await expect(speed).toHaveValue("60×");
  await page.keyboard.press("Space");
  await expect(timer(page)).not.toHaveText("0:00:00");
  await page.keyboard.press("Space");
  await expect(button(page, "Play")).toBeVisible();

  const paused = await timer(page).textContent();
  for (const key of ["ArrowRight", "Space", "-"]) await page.getByLabel("Time limit").press(key);
  await expect(timer(page)).toHaveText(paused);
  await expect(speed).toHaveValue("60×");
});

test("one clock moves all three views, smoothly or from still to still, and stops at the end", async ({ page }) => {
  const pictures = () => Promise.all([/from above/, /walking paths/, /end on/].map((name) => view(page, name).innerHTML()));
  const before = await pictures();
  await scrubber(page).fill("1800");
  await expect(timer(page)).toHaveText("0:30:00");
  (await pictures()).forEach((picture, index) => expect(picture).not.toBe(before[index]));

  await page.emulateMedia({ reducedMotion: "reduce" });
  await timer(page).evaluate((shown) => {
    const watch = (resolve) => new MutationObserver(() => resolve(shown.textContent));
    globalThis.firstChange = new Promise((resolve) => watch(resolve).observe(shown, { subtree: true, characterData: true }));
  });
  await button(page, "Play").click();
  expect(await page.evaluate(() => globalThis.firstChange)).toMatch(/^0:31:/);

  await stage(page).getByLabel("Speed").selectOption("3000×");
  await expect(timer(page)).toHaveText(clock((await checkedPlan(page)).schedule.makespan_s));
  await expect(button(page, "Play")).toBeVisible();
});

test("the bay view follows a crane until a bay is chosen, and shows it before and after", async ({ page }) => {
  const { jobs } = (await checkedPlan(page)).schedule.cranes[1];
  const shown = page.getByLabel("Bay shown");
  await button(page, "Follow crane 2").click();
  await scrubber(page).fill(String(jobs[3].start_s + 1));
  await expect(shown).toHaveValue(`Bay ${jobs[3].bay}`);

  await view(page, /from above/).click({ position: { x: 2, y: 60 } });
  await expect(shown).toHaveValue("Bay 1");
  await expect(button(page, "Follow crane 2")).toHaveAttribute("aria-pressed", "false");
  await page.keyboard.press("ArrowUp");
  await expect(shown).toHaveValue("Bay 2");
  await expect(page.getByRole("table", { name: "The bays" }).locator("[aria-current] th")).toHaveText("2");

  await button(stage(page), "After").click();
  await expect(view(page, /end on/)).toHaveAccessibleName(/with 0 blocking/);
  await button(stage(page), "Before").click();
  await expect(view(page, /end on/)).toHaveAccessibleName(/with [1-9] blocking/);
});

test("a crane stands at its start bay until it is ready", async ({ page }) => {
  await enter(page, "Time limit (s)", "1");
  await chooseExample(page, "Real cranes on a real rail");
  await button(page, "Follow crane 2").click();
  const layers = view(page, /from above/).locator("svg");
  const x = (layer, text) => layer.getByText(text, { exact: true }).getAttribute("x");
  for (const seconds of ["0", "3599"]) {
    await scrubber(page).fill(seconds);
    await expect(stage(page)).toContainText("Crane 2 is not ready until 1 h");
    expect(await x(layers.last(), "2")).toBe(await x(layers.first(), "10"));
  }
});

test("each view has its data as a table, and saves as SVG and PNG", async ({ page }) => {
  for (const [title, column] of [["The block from above", "State"], ["Walking paths", "Crane"], ["Bay", "Stack"]]) {
    const tool = (name) => stage(page).getByRole("button", { name: `${name} of ${title}` });
    await tool("Data").click();
    await expect(page.getByRole("dialog").getByRole("columnheader", { name: column, exact: true })).toBeVisible();
    await page.keyboard.press("Escape");
    await expect(tool("Data")).toBeFocused();
    expect((await saved(page, tool("SVG"))).text).toMatch(/^<svg[^]*<path[^]*<\/svg>\n$/);
    expect(readFileSync((await saved(page, tool("PNG"))).path).subarray(1, 4).toString()).toBe("PNG");
  }
});
