// The page wherever it is put: as one file, with no network, across a release, and confined to its folder.

import { createHash } from "node:crypto";
import { cpSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { asHashed } from "../../scripts/inline-script.mjs";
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

test.describe("on an awkward host", () => {
  const html = () => readFileSync(inProject("dist/index.html"), "utf8");
  const sendPage = (response, text, charset = "utf-8") => response.writeHead(200, { "content-type": `text/html; charset=${charset}` }).end(text);
  let site;

  async function host(faults, quirk) {
    site = await serve(inProject("dist"), { quirk });
    faults.folders.push(site.url);
    return site.url;
  }

  test.afterEach(() => site.close());

  test("a Latin-1 header and CRLF line ends leave the page working", async ({ page, faults }) => {
    await openSolved(page, await host(faults, (path, response) => path === "/" && sendPage(response, html().replaceAll("\n", "\r\n"), "iso-8859-1")));
    expect(asHashed('"…";\r\n')).toBe('"\\u2026";\n');
  });

  test("a program that is answered with the root page asks for a reload", async ({ page, faults }) => {
    await openSolved(page, await host(faults, (path, response) => path.includes("file_worker") && sendPage(response, html())));
    await upload(page, dataFile("yard-files/workbook.xlsx"));
    await expect(page.getByText("Reload the page.")).toBeVisible();
  });

  test("a frame that blocks downloads gets a way out", async ({ page, faults }) => {
    const course = '<iframe src="./" sandbox="allow-scripts allow-same-origin" width="1300" height="850"></iframe>';
    await page.goto(`${await host(faults, (path, response) => path === "/course" && sendPage(response, course))}course`);
    const frame = page.frameLocator("iframe");
    await button(frame, "Download plan").click();
    await expect(frame.getByText("blocks downloads")).toBeVisible();
  });
});

test.describe("with its service worker", () => {
  test.use({ serviceWorkers: "allow" });

  /** Serves a copy of the site that a test can change or take down. */
  async function ownSite(testInfo, faults, quirk) {
    const folder = testInfo.outputPath("site");
    cpSync(inProject("dist"), folder, { recursive: true });
    const site = await serve(folder, { path: "/yard/", quirk });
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

  test("where the folder redirects to index.html, the site works again and again", async ({ page, faults }, testInfo) => {
    const site = await ownSite(testInfo, faults, (path, response) => path === "/yard/" && response.writeHead(302, { location: "index.html" }).end());
    await openSolved(page, site.url);
    await expect(page.getByText("This page now works offline")).toBeVisible();
    await openSolved(page, site.url);
    site.close();
    await openSolved(page, site.url);
  });

  test("a login that the host asks for is reached, not hidden by the stored copy", async ({ page, faults }, testInfo) => {
    let isLoggedIn = true;
    const site = await ownSite(testInfo, faults, (path, response) => {
      if (path === "/yard/login") return response.writeHead(200, { "content-type": "text/html" }).end("<h1>Log in</h1>");
      return !isLoggedIn && response.writeHead(302, { location: "login" }).end();
    });
    await openSolved(page, site.url);
    await expect(page.getByText("This page now works offline")).toBeVisible();
    isLoggedIn = false;
    await page.goto(site.url);
    await expect(page.getByRole("heading")).toHaveText("Log in");
    site.close();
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
