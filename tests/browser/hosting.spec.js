// The page wherever it is put: as one file, with no network, across a release, and confined to its folder.

import { createHash } from "node:crypto";
import { cpSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { serve } from "../../scripts/static-server.mjs";
import { button, checkedPlan, dataFile, expect, inProject, openSolved, saved, solved, test } from "./fixtures.js";
import { enter, upload } from "./plan-screen.js";

/** Opens a workbook, which takes all three programs, and a lesson. */
async function useEveryPart(page) {
  await enter(page, "Time limit (s)", "1");
  await upload(page, dataFile("yard-files/workbook.xlsx"));
  await expect(page).not.toHaveTitle(/Seed/);
  expect(JSON.stringify((await checkedPlan(page)).block)).toContain("DEMU4394601");
  await button(page, "Learn").click();
  await page.getByRole("button", { name: /Sort it yourself/ }).first().click();
  await button(page, "Hint").click();
  await expect(page.getByText(/the best plan takes/)).toBeVisible();
}

test("the one file that the site offers runs from a folder, alone", async ({ page, context, faults }, testInfo) => {
  await openSolved(page);
  const { text } = await saved(page, page.getByRole("link", { name: /one file/ }));
  const file = testInfo.outputPath("premarshal.html");
  writeFileSync(file, text);
  await page.close();

  const address = pathToFileURL(file).href;
  faults.folders = [address, "blob:", "data:"];
  const alone = await context.newPage();
  await openSolved(alone, address);
  await useEveryPart(alone);
});

test("neither the page nor a worker can reach outside the site's folder", async ({ page, site, faults }) => {
  const neighbour = await serve(inProject("dist"));
  await openSolved(page);
  const reaches = (url) => fetch(url, { mode: "no-cors" }).then(() => true, () => false);
  for (const scope of [page, page.workers()[0]]) {
    expect(await scope.evaluate(reaches, `${site}offline.js`)).toBe(true);
    expect(await scope.evaluate(reaches, new URL("../beside", site).href)).toBe(false);
    expect(await scope.evaluate(reaches, neighbour.url)).toBe(false);
  }
  neighbour.close();
  // The watch that guards every other test has noticed.
  expect(faults.seen.splice(0).join()).toMatch(/Content.Security.Policy/);
});

test.describe("with its service worker", () => {
  test.use({ serviceWorkers: "allow" });

  /** Serves a copy of the site that a test can change or take down. */
  async function ownSite(testInfo, faults) {
    const folder = testInfo.outputPath("site");
    cpSync(inProject("dist"), folder, { recursive: true });
    const site = await serve(folder, { path: "/yard/" });
    faults.folders.push(site.url);
    return { folder, ...site };
  }

  /** Makes the folder a later release, in which the solver has another name and the old one is gone. */
  function release(folder) {
    const read = (name) => readFileSync(join(folder, name), "utf8");
    const solver = readdirSync(folder).find((name) => /^solver_worker.*wasm$/.test(name));
    const [, id] = read("offline.js").match(/"id":"(\w+)"/);
    const later = (text) => text.replaceAll(solver, "solver_worker-later.wasm").replaceAll(id, "later");
    renameSync(join(folder, solver), join(folder, later(solver)));
    writeFileSync(join(folder, "offline.js"), later(read("offline.js")));
    const html = later(read("index.html"));
    const hash = createHash("sha256").update(html.match(/<script>([^]*)<\/script>/)[1]).digest("base64");
    writeFileSync(join(folder, "index.html"), html.replace(/sha256-[^']+/, `sha256-${hash}`));
  }

  test("after one visit the site works with its server gone", async ({ page, faults }, testInfo) => {
    const site = await ownSite(testInfo, faults);
    await openSolved(page, site.url);
    await expect(page.getByText("This page now works offline")).toBeVisible();
    site.close();
    await page.reload();
    await solved(page);
    await useEveryPart(page);
  });

  test("a new release replaces the old one whole", async ({ page, faults }, testInfo) => {
    const site = await ownSite(testInfo, faults);
    await openSolved(page, site.url);
    await expect(page.getByText("This page now works offline")).toBeVisible();
    release(site.folder);
    const solvers = new Set();
    page.on("request", (request) => solvers.add(request.url().match(/solver_worker-\w+\.wasm/)?.[0]));

    await page.reload();
    await solved(page);
    await expect.poll(() => page.evaluate(() => caches.keys())).toEqual([`premarshal ${site.url} later`]);
    site.close();
    await page.reload();
    await solved(page);
    expect([...solvers].filter(Boolean)).toEqual(["solver_worker-later.wasm"]);
  });
});
