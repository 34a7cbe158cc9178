// Text that is clipped or overlaps, and what must be in view, on the screens that a room has.

import { button, dataFile, expect, openSolved, solved, test } from "./fixtures.js";
import { result, upload } from "./plan-screen.js";

const SCREENS = [[1280, 720], [1024, 768], [1920, 1080], [390, 844]];

/** Runs in the page. */
function spoiltText() {
  const faults = [];
  const shown = (selector, scope = document) => [...scope.querySelectorAll(selector)].filter((each) => each.checkVisibility() && each.textContent.trim());
  for (const each of shown("main :is(button, .button, dt, dd, li, p, h2, h3), nav button")) {
    const spills = each.scrollWidth > each.clientWidth + 1 || (each.matches("button, .button") && each.scrollHeight > each.clientHeight + 1);
    if (spills && each.clientWidth > 1) faults.push(`clipped: ${each.textContent}`);
  }
  for (const picture of shown("main svg")) {
    const frame = picture.getBoundingClientRect();
    const labels = shown("text", picture).map((label) => ({ text: label.textContent, box: label.getBoundingClientRect() }));
    labels.forEach(({ text, box }, index) => {
      if (box.left < frame.left - 2 || box.right > frame.right + 2) faults.push(`outside its picture: ${text}`);
      for (const other of labels.slice(index + 1)) {
        const across = Math.min(box.right, other.box.right) - Math.max(box.left, other.box.left);
        const down = Math.min(box.bottom, other.box.bottom) - Math.max(box.top, other.box.top);
        // A line of text is taller than its letters.
        if (across > 1 && down > 0.4 * Math.min(box.height, other.box.height)) faults.push(`overlap: ${text} and ${other.text}`);
      }
    });
  }
  if (document.documentElement.scrollWidth > innerWidth) faults.push("the page scrolls sideways");
  return faults;
}

async function onEveryScreen(page, check = () => {}) {
  for (const [width, height] of SCREENS) {
    await page.setViewportSize({ width, height });
    await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(() => requestAnimationFrame(resolve)))));
    await expect.soft.poll(() => page.evaluate(spoiltText), { message: `at ${width} px`, timeout: 5000 }).toEqual([]);
    await check(width);
  }
}

test("the first screen fits a projector, a tablet and a phone, in plain words", async ({ page }) => {
  await openSolved(page);
  await expect(page.getByText("An invented block.")).toBeVisible();
  await expect(page.getByText("No schedule does this work sooner.")).toBeHidden();
  await onEveryScreen(page, async (width) => {
    await expect.soft(button(page, "Play"), `at ${width} px`).toBeInViewport({ ratio: 1 });
    await expect.soft(width > 1000 ? button(page, "Solve") : button(page, "Open a file, or change the cranes and rules")).toBeInViewport();
  });
  await button(page, "How sure is this?").click();
  await expect(page.getByText("No schedule does this work sooner.")).toBeVisible();
});

test("so do a terminal's files, opened from far down the page", async ({ page }) => {
  await openSolved(page);
  await page.locator("footer").last().scrollIntoViewIfNeeded();
  await upload(page, dataFile("yard-files/report.csv"));
  await expect(page).toHaveTitle(/Block 1A/);
  await expect(result(page)).toBeInViewport({ ratio: 1 });

  await upload(page, ["yard", "load-list"].map((name) => dataFile(`yard-files/ship/${name}.csv`)));
  await expect(page.getByText("Without the plan:").first()).toBeVisible();
  await onEveryScreen(page);
  await page.locator(".tile").first().click();
  await solved(page);
  await onEveryScreen(page, async (width) => {
    await page.evaluate(() => scrollTo(0, 0));
    await expect.soft(page.locator(".view-bay svg text", { hasText: /^\d{3}$/ }).first(), `a load order at ${width} px`).toBeVisible();
    await expect.soft(page.locator(".view-above .key-blocking"), `stacks from above at ${width} px`).toBeVisible();
    if (width > 1000) {
      const [key, foot] = await Promise.all([".view-bay .legend", ".stage-foot"].map((part) => page.locator(part).boundingBox()));
      expect.soft(key.y + key.height, `the bay's legend at ${width} px`).toBeLessThanOrEqual(foot.y + 1);
    }
    await expect.soft(button(page, "Play")).toBeInViewport({ ratio: 1 });
    const heights = new Set();
    for (let move = 0; move < 6; move += 1) {
      await page.getByRole("button", { name: "Next move" }).click();
      heights.add((await page.locator(".view-paths").boundingBox()).height);
    }
    expect.soft(heights.size).toBe(1);
  });
  expect(await page.locator("main").textContent()).not.toMatch(/[a-z]_[a-z]|source-height|odd-even|proven least/);
});
