import { button, expect, expectAccessible, test } from "./fixtures.js";
import { caption, drag, linkTo, score, slot, stack, swipe, topOf } from "./learn-helpers.js";

const bay = (page, number) => page.getByRole("button", { name: new RegExp(`^Bay ${number} `) });
const route = (page, crane) => page.getByRole("group", { name: `Crane ${crane}` }).locator(".chip strong");

test("an unsorted bay costs rehandles and a sorted one none", async ({ page }) => {
  await page.goto("./#learn");
  const [unsorted, sorted] = ["As the trucks left it", "Sorted beforehand"].map((name) => page.getByRole("region", { name }));
  await expect(stack(unsorted, 1)).toBeVisible();
  const blocking = await unsorted.locator(".piece.blocking").count();
  expect(blocking).toBeGreaterThan(0);

  await sorted.locator(".board-target:not(:has(.pointed))").first().click();
  await expect(caption(sorted)).toContainText("wants container 1 next");
  await button(unsorted, "Load the rest").click();
  for (let loaded = 1; loaded <= 10; loaded += 1) {
    await sorted.locator(".board-target:has(.pointed)").click();
    await expect(score(sorted, "Loaded")).toHaveText(String(loaded));
  }
  await expect(page.getByText("That is pre-marshalling.")).toBeVisible();
  await expect(score(sorted, "Rehandles")).toHaveText("0");
  expect(Number(await score(unsorted, "Rehandles").textContent())).toBeGreaterThanOrEqual(blocking);
  await expectAccessible(page);
});

test("a puzzle is played to the end by dragging, with refusals and undo", async ({ page }) => {
  await page.goto("./#learn/sort/first-moves");
  await drag(page, topOf(page, 2), stack(page, 1));
  await expect(caption(page)).toHaveText("Not allowed: stack 1 is full. The height limit is 3 tiers.");
  await drag(page, stack(page, 1).locator(".piece").first(), stack(page, 3));
  await expect(caption(page)).toContainText("buried");
  await drag(page, topOf(page, 2), stack(page, 3));
  await expect(score(page, "Your moves")).toHaveText("1");
  await button(page, "Undo").click();
  await expect(stack(page, 3)).toHaveAccessibleName(/empty/);

  await drag(page, topOf(page, 1), stack(page, 2));
  await drag(page, topOf(page, 1), stack(page, 3));
  await expect(page.getByText("Optimal: 2 moves.")).toBeVisible();
  await expectAccessible(page);
  await button(page, "Next puzzle").click();
  await expect(score(page, "Fewest")).toHaveText("3");
  await expect(page).toHaveURL(/#learn\/sort\/which-first$/);
});

test("a puzzle is played to the end by keyboard, and held against the optimum", async ({ page }) => {
  await page.goto("./#learn/sort/first-moves");
  await page.getByRole("combobox", { name: "Puzzle" }).focus();
  const keys = async (...names) => {
    for (const name of names) await page.keyboard.press(name);
  };
  await keys("Tab", "Tab", "Enter");
  await expect(stack(page, 1)).toHaveAccessibleName(/2 \(blocking\) \(lifted\)/);
  await keys("Escape", "Space", "ArrowRight", "ArrowRight", "Enter");
  await expect(caption(page)).toHaveText("Moved container 2 from stack 1 to stack 3.");
  await keys("3", "2", "1", "3");
  await expect(page.getByText("You took 3 moves. The proven optimum is 2")).toBeVisible();
  await expect(stack(page, 3)).toBeFocused();
});

test("moves and hints outlast a reload and Restart, the same hint counts once, and a plan of hints alone is not done", async ({ page }) => {
  const follow = async () => {
    await button(page, "Hint").click();
    await button(page, "Do it").click();
  };
  await page.goto("./#learn/sort/first-moves");
  await follow();
  await page.reload();
  await expect(score(page, "Your moves")).toHaveText("1");
  await button(page, "Restart").click();
  await follow();
  await follow();
  await expect(page.getByText("Optimal: 2 moves, with 2 hints.")).toBeVisible();
  await expect(page.getByRole("option", { name: /First moves/ })).not.toContainText("done");
  await button(page, "Restart").click();
  for (const number of [1, 2, 1, 3]) await stack(page, number).click();
  await expect(page.getByRole("option", { name: /First moves/ })).toContainText("done with hints");
});

test("the clearance rule and a lock refuse a move by name", async ({ page }) => {
  await page.goto("./#learn/sort/walls");
  await stack(page, 5).click();
  await stack(page, 1).click();
  await expect(caption(page)).toContainText("stack 2 is too high to pass over under the clearance rule");
  await page.goto("./#learn/sort/reefers");
  await page.getByRole("button", { name: /^Stack 3 \(locked\)/ }).click();
  await expect(caption(page)).toContainText("stack 3 is locked");
  await expect(score(page, "Your moves")).toHaveText("0");
});

test("hints sort a bay of the open block in the fewest moves", async ({ page }) => {
  const block = { max_tiers: 3, bays: [{ bay: 3, stacks: [[1, 4, 5], [2, 6], [3], []] }] };
  await page.goto(`./${linkTo(block).replace("#plan", "#learn/sort/bay-3")}`);
  await expect(score(page, "Fewest")).toHaveText(/^\d+$/);
  const fewest = Number(await score(page, "Fewest").textContent());
  for (let left = fewest; left > 0; left -= 1) {
    await button(page, "Hint").click();
    await expect(caption(page)).toContainText(`the best plan takes ${left} move`);
    await button(page, "Do it").click();
  }
  await expect(page.getByText(`Optimal: ${fewest} moves, with ${fewest} hints.`)).toBeVisible();
  await page.goto("./#learn/sort/bay-99");
  await expect(page.getByRole("alert")).toContainText("no containers listed for that bay");
});

test("the bound is found container by container, and follows the rules", async ({ page }) => {
  await page.goto("./#learn/bound/boxed-in");
  const figure = (name) => page.getByRole("row", { name }).getByRole("cell");
  await slot(page, 3, 1).click();
  await expect(caption(page)).toContainText("container 5 may stay");
  await expect(figure(/^Lower bound/)).toHaveText("?");
  for (const [number, tier] of [[3, 4], [4, 1], [4, 2], [5, 2]]) await slot(page, number, tier).click();
  await expect(caption(page)).toContainText("That is all of them.");
  await expect(page.locator(".ladder td")).toHaveText(["2", "+ 2", "+ 0", "+ 1", "5", "2", "5", "8"]);
  await expectAccessible(page);
  await page.getByLabel("Clearance", { exact: true }).selectOption("Over any stack");
  await expect(figure(/^Lower bound/)).toHaveText("4");
  await page.getByLabel("Segregation", { exact: true }).selectOption("No segregation");
  await expect(page.getByText("It meets your bound, so it is optimal.")).toBeVisible();
  await expect(page.locator(".ladder td").filter({ hasNotText: "+" })).toContainText(["2", "2", "2", "5", "8"]);
});

test("routes are changed by drag and by keys, and their waiting is shown", async ({ page }) => {
  await page.goto("./#learn/cranes/head-on");
  await expect(page.getByRole("figure", { name: "Your cranes' paths" })).toContainText("waits");
  await expect(page.getByText(/after the solver\. Crane \d waits/)).toBeVisible();
  await drag(page, bay(page, 4), bay(page, 6));
  await expect(route(page, 2)).toHaveText(["Bay 4", "Bay 6", "Bay 5"]);
  await bay(page, 6).press("ArrowDown");
  await expect(route(page, 1)).toHaveText(["Bay 1", "Bay 6", "Bay 2", "Bay 3"]);
  await expect(bay(page, 6)).toBeFocused();
  await page.keyboard.press("ArrowUp");
  await expect(route(page, 2)).toHaveText(["Bay 4", "Bay 6", "Bay 5"]);
  await expect(bay(page, 6)).toBeFocused();
  await page.keyboard.press("ArrowRight");
  await expect(page.getByText("Optimal. The solver has proven")).toBeVisible();
  await expect(score(page, "Waiting")).toHaveText("0 s");
  await button(page, "Show the solver's plan").click();
  await expect(page.getByRole("figure", { name: "The solver's paths" })).toBeVisible();
  await expectAccessible(page);
});

for (const method of ["iabc", "iga"]) {
  test(`${method} is stepped through with its operators on real individuals`, async ({ page }) => {
    await page.goto(`./#learn/search/${method}`);
    const first = await score(page, "Best so far").textContent();
    await button(page, "Next generation").click();
    await expect(score(page, "Generation")).toHaveText("1 of 40");
    const genes = async (name) => page.getByRole("row", { name }).locator("b").allTextContents();
    const [parents, children] = [[...(await genes("Parent A")), ...(await genes("Parent B"))], [...(await genes("Child A")), ...(await genes("Child B"))]];
    expect(children).not.toEqual(parents);
    expect(children.toSorted()).toEqual(parents.toSorted());
    await expectAccessible(page);
    await button(page, "Back").click();
    await button(page, "Next gain").click();
    await expect(score(page, "Best so far")).not.toHaveText(first);
  });
}

test("the search tree grows a step at a time, and larger without the bound", async ({ page }) => {
  const nodes = async () => Number(await score(page, "Nodes").textContent());
  await page.goto("./#learn/proof");
  await expect(score(page, "Nodes")).toHaveText("1");
  await button(page, "Next step").click();
  await expect(score(page, "Opened")).toHaveText("1");
  await button(page, "To the end").click();
  await expect(score(page, "Fewest moves")).toHaveText(/\d/);
  const [fewest, withBound] = [await score(page, "Fewest moves").textContent(), await nodes()];
  await expect(score(page, "The full solver")).toHaveText(/\d/);
  expect(Number(await score(page, "The full solver").textContent())).toBeLessThan(withBound);
  const card = page.getByRole("region", { name: "The chosen node" });
  await card.getByRole("combobox").selectOption(await card.getByRole("option", { name: /Cannot be better/ }).first().textContent());
  await expect(card.locator("[aria-live]")).toContainText(/cut/i);
  await expectAccessible(page);
  await page.getByLabel("Use the bound").uncheck();
  await expect.poll(nodes).toBeGreaterThan(withBound);
  await expect(score(page, "Fewest moves")).toHaveText(fewest);
});

test("the next node can be reasoned out from the waiting list, and is named by the letter on its circle", async ({ page }) => {
  await page.goto("./#learn/proof");
  const waiting = page.getByRole("list", { name: "Waiting nodes" }).getByRole("listitem");
  await expect(waiting).toHaveCount(1);
  while ((await score(page, "Fewest moves").textContent()) === "?") {
    const nodes = (await waiting.allTextContents()).map((text) => text.match(/(?<name>\w+): \d+ \+ (?<bound>\d+) = (?<total>\d+)/).groups);
    const [{ name }] = nodes.toSorted((one, other) => one.total - other.total || one.bound - other.bound);
    await button(page, "Next step").click();
    await expect(page.getByRole("region", { name: "The chosen node" })).toContainText(`Node ${name} `);
    await expect(page.getByRole("figure", { name: "The search tree" }).getByText(name, { exact: true })).toBeVisible();
  }
});

test("the saving that survives a change is guessed first, and falls as the change grows", async ({ page }) => {
  await page.goto("./#learn/change");
  const left = [];
  for (let round = 0; round < 4; round += 1) {
    await expect(score(page, "Left")).toHaveText("?");
    await button(page, "Show the answer").click();
    await expect(score(page, "Left")).toHaveText(/%/);
    left.push(parseInt(await score(page, "Left").textContent()));
    if (round === 0) await expectAccessible(page);
    await button(page, round < 3 ? "Next change" : "Try a remedy").click();
  }
  expect(left[3]).toBeLessThan(left[0]);
  await expect(page.getByRole("heading", { name: "A remedy" })).toBeFocused();
  await expect(page.getByRole("group", { name: "The bay" })).toBeInViewport({ ratio: 1 });
});

test("like containers are swapped by hand, unlike ones are refused, and the crane is left with less", async ({ page }) => {
  await page.goto("./#learn/change");
  const swap = async (...places) => {
    for (const [number, tier] of places) await slot(page, number, tier).click();
  };
  await expect(score(page, "Moves to sort")).toHaveText(/^\d+$/);
  const movesAtFirst = await score(page, "Moves to sort").textContent();
  await swap([4, 1], [4, 2]);
  await expect(caption(page)).toHaveText("Not allowed: they do not have the same port.");
  await swap([2, 1], [2, 2]);
  await expect(caption(page)).toContainText("more than 1 t apart");
  await swap([1, 1], [1, 2]);
  await expect(slot(page, 1, 1)).toHaveAccessibleName(/8 \(Dubai 20 t\)/);
  await button(page, "Undo").click();
  await expect(score(page, "Blocking")).toHaveText("5");
  await swap([1, 1], [1, 2], [2, 1], [3, 3], [2, 2], [3, 1]);
  await expect(page.getByText(`After your 3 swaps, the crane sorts this bay in 1 move, not ${movesAtFirst}.`)).toBeVisible();
  await expectAccessible(page);
});

test("on a projector, each chapter's main button is in view", async ({ page }) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  const main = { order: "Load the rest", sort: "Hint", cranes: "Start again", search: "Next generation", proof: "Next step", change: "Show the answer" };
  for (const [chapter, name] of Object.entries(main)) {
    await page.goto(`./#learn/${chapter}`);
    await expect(button(page, name).first(), chapter).toBeInViewport({ ratio: 1 });
  }
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("a puzzle is played by taps and by a finger's drag", async ({ page }) => {
    await page.goto("./#learn/sort/first-moves");
    await swipe(page, topOf(page, 1), stack(page, 2));
    await expect(score(page, "Your moves")).toHaveText("1");
    await stack(page, 1).tap();
    await stack(page, 3).tap();
    await expect(page.getByText("Optimal: 2 moves.")).toBeVisible();
  });

  for (const [width, height] of [[390, 844], [390, 664], [430, 740]]) {
    test(`the first win leaves the board in its place, and its verdict in view, at ${width} x ${height}`, async ({ page }) => {
      await page.setViewportSize({ width, height });
      await page.goto("./#learn/sort/first-moves");
      const board = page.getByRole("group", { name: "The bay" });
      await board.evaluate((grid) => grid.scrollIntoView({ block: "nearest" }));
      for (const number of [1, 2, 1]) await stack(page, number).tap();
      const before = await board.boundingBox();
      await stack(page, 3).tap();
      await expect(page.getByRole("option", { name: /First moves/ })).toContainText("done");
      await expect(page.getByText("Optimal: 2 moves.")).toBeInViewport({ ratio: 1 });
      expect(await board.boundingBox()).toEqual(before);
    });
  }

  test("routes are changed by taps and by a finger's drag", async ({ page }) => {
    await page.goto("./#learn/cranes/head-on");
    await bay(page, 1).scrollIntoViewIfNeeded();
    await swipe(page, bay(page, 4), bay(page, 1));
    await expect(route(page, 1)).toHaveText(["Bay 4", "Bay 1", "Bay 2", "Bay 3"]);
    await expect(page.getByRole("figure", { name: "Your cranes' paths" })).toBeInViewport({ ratio: 0.8 });
    await bay(page, 1).tap();
    await button(page, "Last for Crane 2").tap();
    await expect(route(page, 2)).toHaveText(["Bay 6", "Bay 5", "Bay 1"]);
  });
});
