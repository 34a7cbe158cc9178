// Ways to handle the touchable bay, shared by the tests of Learn, the editor and links.

import { deflateSync } from "node:zlib";

const settings = { version: 1, cranes: 1, window_s: null, time_limit_s: 60, seed: 0, rehandle_s: 120, bay_solver: { name: "auto" }, crane_solver: { name: "auto" } };

/** Links made as docs/links.md says, with none of the page's code. */
export const packed = (record) => `#plan?v1=${deflateSync(record).toString("base64url")}`;
export const linkTo = (block) => packed(`${JSON.stringify(settings)}\n${JSON.stringify(block)}`);

export const stack = (scope, number) => scope.getByRole("button", { name: new RegExp(`^Stack ${number}\\b`) });
export const slot = (scope, number, tier) =>
  scope.getByRole("button", { name: new RegExp(`^Stack ${number}( \\(locked\\))?, tier ${tier}:`) });
export const topOf = (scope, number) => stack(scope, number).locator(".piece").last();
export const score = (scope, name) => scope.locator(`.scores dt:text-is("${name}") + dd`);
export const caption = (scope) => scope.locator(".says");

async function centres(from, to) {
  // Hovering waits for a container in flight to land.
  await from.hover();
  const centre = ({ x, y, width, height }) => ({ x: x + width / 2, y: y + height / 2 });
  return [centre(await from.boundingBox()), centre(await to.boundingBox())];
}

export async function drag(page, from, to) {
  const [start, end] = await centres(from, to);
  await page.mouse.move(start.x, start.y);
  await page.mouse.down();
  await page.mouse.move(end.x, end.y, { steps: 4 });
  await page.mouse.up();
}

/** Drags with a finger. It sets off upwards, which would scroll the page if the browser kept the touch. */
export async function swipe(page, from, to) {
  const [start, end] = await centres(from, to);
  const device = await page.context().newCDPSession(page);
  const touch = (type, ...touchPoints) => device.send("Input.dispatchTouchEvent", { type, touchPoints });
  await touch("touchStart", start);
  for (const point of [{ ...start, y: start.y - 30 }, { ...end, y: start.y - 30 }, end]) await touch("touchMove", point);
  await touch("touchEnd");
  await device.detach();
}

export async function openEditor(page) {
  const editor = page.getByRole("region", { name: "Block editor" });
  if (!(await editor.locator("details").first().evaluate((fold) => fold.open))) await editor.getByText("Edit the block").click();
  return editor;
}

/** Types into a field and hands it over. */
export async function enter(field, text) {
  await field.fill(text);
  await field.press("Enter");
}
