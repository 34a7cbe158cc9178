// Seeded random walks through the page, beside a plain model of what it should show at each step.

import { button, expect, openSolved, saved, test } from "./fixtures.js";
import { enter, figure, unfold, upload } from "./plan-screen.js";
import { chooseRemedy, containers, downloaded, effort, inventory, loadList, moves, movesOf, remedies, ship, shipPlan, targets, tiles, withPorts, written } from "./ship-screen.js";

/** `WALKS=40` makes a longer run. */
const WALKS = Number(process.env.WALKS ?? 3);
const STEPS = 32;
const SHIPS = [["DAWU", 3], ["EVEU", 2], ["FAYU", 4]];

/** Park and Miller's generator. It gives one of the items. */
function picker(seed) {
  let state = seed * 7919;
  return (items) => items[(state = (state * 48271) % 2147483647) % items.length];
}

const newJob = ([letters, blocks], each) => ({ letters, each, moveTimes: Array(blocks).fill(120), shift: undefined, plan: null, isOutdated: false, swaps: false, cranes: "3" });
const blockName = (job, index) => `Block ${job.letters[0]}${index + 1}`;

/** A tab's history. An entry with no block is on the Ship screen. */
class Tab {
  constructor(page, job) {
    Object.assign(this, { page, entries: [{ job }], at: 0 });
  }

  get here() {
    return this.entries[this.at];
  }

  push(entry) {
    this.entries.splice(++this.at, Infinity, entry);
  }

  async toShip() {
    if (this.here.block === undefined) return;
    await button(this.page, "Ship").click();
    this.push({ job: this.here.job });
  }

  async toBlock(block) {
    await this.toShip();
    await tiles(this.page).filter({ hasText: blockName(this.here.job, block) }).click();
    this.push({ job: this.here.job, block });
  }
}

/** The headline, the tiles and the downloads all describe the model's job. */
async function expectJob({ page, here: { job, block } }) {
  const expectBlock = (file, index) => {
    expect([file.name, targets(file), file.timing.move_s]).toEqual([blockName(job, index), job.each, job.moveTimes[index]]);
    expect(containers(file).every(({ id }) => id.startsWith(job.letters))).toBe(true);
  };
  if (block !== undefined) {
    await expect(page).toHaveTitle(`Plan: ${blockName(job, block)} · Premarshal`);
    await expect(figure(page, "Moves")).toHaveText(String(movesOf(job.plan.plans[block])));
    if (job.isOutdated) return expect(figure(page, "Status")).toHaveText("Out of date");
    const file = await downloaded(page, "Download plan");
    // A fleet's plan is saved whole.
    const part = job.cranes ? file.plans[block] : file;
    expectBlock(part.block, block);
    return expect([part.bays, part.schedule]).toEqual([job.plan.plans[block].bays, job.plan.plans[block].schedule]);
  }
  await expect(page).toHaveTitle(`Ship: ${job.letters} · Premarshal`);
  await expect(tiles(page)).toHaveText(job.moveTimes.map(() => new RegExp(`${job.each} to load`)));
  await expect(page.getByLabel("Shift starts at")).toHaveValue(job.shift ?? "");
  await expect(page.getByRole("checkbox", { name: "Swap like containers" })).toBeChecked({ checked: job.swaps });
  await expect(button(page, "One fleet")).toHaveAttribute("aria-pressed", String(job.cranes !== null));
  if (job.isOutdated) {
    await expect(ship(page)).toContainText("Out of date");
    await expect(button(page, "Plan (JSON)")).toBeDisabled();
  } else {
    const { figures, ...plan } = await shipPlan(page);
    expect([plan, figures.shift_start]).toEqual([(job.plan ??= plan), job.shift]);
    expect(plan.fleet?.cranes.length ?? null).toBe(job.cranes && Number(job.cranes));
    plan.plans.forEach((part, index) => expectBlock(part.block, index));
    expect((await saved(page, button(page, "Orders (CSV)"))).text.trim().split("\n")).toHaveLength(1 + moves(plan));
  }
  (await downloaded(page, "Yard (JSON)")).blocks.forEach(expectBlock);
  await expect(effort(page)).toHaveText(new RegExp(`^${moves(job.plan)} moves? in \\d of ${job.moveTimes.length} blocks`));
  for (const part of job.plan.plans) {
    const work = tiles(page).filter({ hasText: part.block.name }).locator(":scope > span").nth(3);
    await expect(work).toHaveText(movesOf(part) ? new RegExp(`^${movesOf(part)}\\smove`) : "No moves");
  }
}

/** Each step does one thing, to the page and to the model. A step that is not possible here returns false. */
const steps = {
  async open(tab, pick) {
    const [which, each] = [pick(SHIPS), pick([12, 16, 20].filter((count) => count !== tab.here.job?.each))];
    const [yard, list] = [inventory(...which), withPorts(loadList(...which, each))];
    if (pick([true, false])) {
      await upload(tab.page, list);
      await expect(tab.page.getByText(`${list.name} is a load list`)).toBeVisible();
      await upload(tab.page, yard);
    } else {
      await upload(tab.page, [yard, list]);
    }
    tab.push({ job: { ...newJob(which, each), shift: tab.here.job?.shift, cranes: tab.here.job ? tab.here.job.cranes : "3" } });
  },
  async revise(tab) {
    const { letters, moveTimes, each, shift, cranes } = tab.here.job;
    await upload(tab.page, withPorts(loadList(letters, moveTimes.length, each + 1)));
    await tab.page.getByRole("button", { name: `Use it with ${letters}.csv` }).click();
    tab.push({ job: { ...newJob([letters, moveTimes.length], each + 1), shift, cranes } });
  },
  async cancel({ page }, pick) {
    const which = pick(SHIPS);
    await upload(page, pick([inventory(...which), loadList(...which, 9)]));
    await page.locator("dialog[open], .banner").getByRole("button", { name: "Cancel" }).click();
  },
  async edit(tab, pick) {
    const { job } = tab.here;
    const block = pick([...job.moveTimes.keys()]);
    await tab.toBlock(block);
    await unfold(tab.page, "Yard");
    await enter(tab.page, "Each move (s)", String(++job.moveTimes[block]));
    job.isOutdated = true;
  },
  async shift(tab, pick) {
    await tab.toShip();
    await enter(tab.page, "Shift starts at", (tab.here.job.shift = pick(["06:00", "14:00", "22:00"])));
  },
  async fleet(tab, pick) {
    await tab.toShip();
    const { page, here: { job } } = tab;
    job.cranes = pick(["1", "2", "3", null].filter((cranes) => cranes !== job.cranes));
    await button(page, job.cranes ? "One fleet" : "In each block").click();
    if (job.cranes) await enter(page, "Cranes", job.cranes);
    await button(page, "Solve").click();
    await expect(ship(page)).not.toContainText("Out of date");
    Object.assign(job, { plan: null, isOutdated: false });
  },
  async choose(tab, pick) {
    await tab.toShip();
    const { page, here: { job } } = tab;
    if (job.isOutdated) {
      await button(page, "Solve").click();
      await expect(ship(page)).not.toContainText("Out of date");
    } else {
      await expect(ship(page).locator(".ship-advice")).not.toContainText("Looking for");
      const choice = page.getByLabel("Click a point, or choose a plan here");
      const others = (await choice.locator("option").allTextContents()).filter((label) => /^\d/.test(label) && parseInt(label) !== moves(job.plan));
      const label = pick(others);
      await choice.selectOption({ label });
      await expect(effort(page)).toHaveText(new RegExp(`^${parseInt(label)} move`));
    }
    Object.assign(job, { plan: null, isOutdated: false });
  },
  async remedy(tab, pick) {
    await tab.toShip();
    const { page, here: { job } } = tab;
    await expect(remedies(page).locator("button:enabled")).toHaveCount(5);
    const others = await remedies(page).locator("button[aria-pressed=false]").evaluateAll((buttons) => buttons.map((each) => each.ariaLabel));
    const name = pick(others).replace("Choose: ", "");
    await chooseRemedy(page, name);
    Object.assign(job, { plan: null, isOutdated: false, swaps: name.startsWith("Swap") });
  },
  tile: (tab, pick) => tab.toBlock(pick([...tab.here.job.moveTimes.keys()])),
  back: (tab) => tab.at > 1 && (tab.at--, tab.page.goBack()),
  forward: (tab) => tab.at < tab.entries.length - 1 && (tab.at++, tab.page.goForward()),
  reload: ({ page }) => page.reload(),
  async secondTab({ page, here }, pick) {
    await page.reload();
    await expect(page).toHaveTitle(/^(Ship|Plan): /);
    await written(page);
    const other = new Tab(await page.context().newPage(), structuredClone(here.job));
    await other.page.goto("./#ship");
    await expectJob(other);
    await steps[pick(["open", "edit", "choose", "remedy", "shift", "fleet"])](other, pick);
    await expectJob(other);
    await written(other.page);
    await other.page.close();
  },
};

for (let seed = 1; seed <= WALKS; seed++) {
  test(`on random walk ${seed}, the headline, the tiles and the downloads always describe one job`, async ({ page }) => {
    test.slow();
    const [pick, tab] = [picker(seed), new Tab(page, null)];
    await openSolved(page);
    for (let done = 0; done < STEPS; ) {
      const name = done === 0 ? "open" : pick([...Object.keys(steps), "back", "back", "forward"]);
      await test.step(name, async () => {
        if ((await steps[name](tab, pick)) === false) return;
        await expectJob(tab);
        await written(page);
        done++;
      });
    }
  });
}
