// How tests find their way around the Ship screen, and small ships to open on it.

import { button, expect, saved } from "./fixtures.js";

export const ship = (page) => page.getByRole("region", { name: "The ship", exact: true });
export const night = (page) => page.getByRole("region", { name: "The night", exact: true });
export const tiles = (page) => page.getByRole("region", { name: "The yard" }).locator(".tile");
export const remedies = (page) => page.getByRole("region", { name: "What can be done before the ship comes" }).locator("tbody tr");
export const effort = (page) => ship(page).locator('dt:text-is("Moves before it comes") + dd');
export const shipTime = (page) => ship(page).locator('dt:text-is("Ship loaded in (estimate)") + dd');
export const downloaded = async (page, name) => JSON.parse((await saved(page, button(page, name))).text);
export const shipPlan = (page) => downloaded(page, "Plan (JSON)");
export const movesOf = (plan) => plan.bays.flatMap((bay) => bay.moves).length;
export const moves = ({ plans }) => plans.reduce((sum, plan) => sum + movesOf(plan), 0);

/** Every container of a block file. */
export const containers = (block) => block.bays.flatMap((bay) => bay.stacks.flat());
export const targets = (block) => containers(block).filter((container) => container.order).length;

export const csv = (name, rows) => ({ name, mimeType: "text/csv", buffer: Buffer.from(rows.join("\n")) });

/** Blocks of 3 bays of 12 containers, whose numbers begin with these four letters. */
export function inventory(letters, blocks) {
  const row = (n) => `${letters}${1_000_000 + n},${letters[0]}${1 + Math.floor(n / 36)},${1 + (Math.floor(n / 12) % 3)},${1 + (n % 4)},${1 + Math.floor((n % 12) / 4)},5`;
  return csv(`${letters}.csv`, ["container,block,bay,stack,tier,max_tiers", ...Array.from({ length: blocks * 36 }, (_, n) => row(n))]);
}

/** So many containers of each of those blocks, in a scattered order, dealt to quay cranes if it names any. */
export function loadList(letters, blocks, each, quayCranes = 0) {
  const row = (n) => [`${letters}${1_000_000 + (n % blocks) * 36 + ((Math.floor(n / blocks) * 7 + (n % blocks)) % 36)}`, n + 1, ...(quayCranes ? [`QC${1 + (n % quayCranes)}`] : [])];
  return csv(`${letters}-list-${each}.csv`, [`container,load order${quayCranes ? ",quay crane" : ""}`, ...Array.from({ length: blocks * each }, (_, n) => row(n).join(","))]);
}

/** The same list with ports and weights, so that some of its containers are alike. */
export function withPorts({ name, buffer }) {
  const [head, ...rows] = String(buffer).split("\n");
  return csv(name, [`${head},POD,Weight (kg)`, ...rows.map((row, n) => `${row},${n % 5 < 2 ? "NLRTM" : "SGSIN"},${12_000 + 450 * (n % 7)}`)]);
}

/** Waits until this yard is open, and its plan can be taken away. */
export async function planned(page, name) {
  await expect(page).toHaveTitle(`Ship: ${name} · Premarshal`);
  await expect(button(page, "Plan (JSON)")).toBeEnabled();
}

/** Takes the moves that pay, and returns that plan's number of moves. */
export async function takeWhatPays(page) {
  await expect(button(page, "Make only those moves")).toBeVisible();
  const [, enough] = (await ship(page).textContent()).match(/(\d+) of the \d+ moves are enough/);
  await button(page, "Make only those moves").click();
  await expect(effort(page)).toHaveText(new RegExp(`^${enough} moves? `));
  return Number(enough);
}

/** Waits until the browser's database has the version of each job that its list names. */
export async function written(page) {
  const isWritten = async () => {
    const cards = Object.keys(localStorage).filter((key) => key.startsWith("premarshal.job.")).map((key) => JSON.parse(localStorage[key]));
    const stored = await Promise.all(cards.map(({ stamp }) => globalThis.premarshal.shelved(`job.${stamp.job}`)));
    return cards.every(({ stamp }, index) => stored[index]?.stamp.revision === stamp.revision);
  };
  await expect.poll(() => page.evaluate(isWritten)).toBe(true);
}

/** Takes a row of the ladder, and returns its number of moves. */
export async function chooseRemedy(page, name) {
  await button(page, `Choose: ${name}`).click();
  await expect(button(page, `Chosen: ${name}`)).toBeVisible();
  const count = await remedies(page).filter({ has: button(page, `Chosen: ${name}`) }).locator("td").first().textContent();
  await expect(effort(page)).toHaveText(new RegExp(`^${count} moves?`));
  return Number(count);
}
