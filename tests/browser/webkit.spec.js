// The main job, a file, a puzzle and a link in Safari's engine. Playwright cannot drive a stock WebKit, so Selenium does.

import { spawn } from "node:child_process";
import { writeFileSync } from "node:fs";
import { test } from "@playwright/test";
import { Builder, By, Key, until } from "selenium-webdriver";
import { findFreePort } from "selenium-webdriver/net/portprober.js";
import { miniBrowserPath } from "../../scripts/browsers.mjs";
import { serve } from "../../scripts/static-server.mjs";
import { checked, dataFile, expect, inProject, premarshal } from "./fixtures.js";
import { linkTo } from "./learn-helpers.js";
import { SHARED_BAY } from "./plan-screen.js";

test.skip(process.platform !== "linux", "WebKitGTK runs on Linux only.");

let site, server, browser;

test.beforeAll(async () => {
  site = await serve(inProject("dist"), { path: "/class/premarshal/" });
  const port = await findFreePort();
  const [address, env] = [`http://127.0.0.1:${port}`, { ...process.env, HOME: inProject("test-results") }];
  server = spawn("xvfb-run", ["-a", "-s", "-screen 0 1400x1000x24", "WebKitWebDriver", `--port=${port}`], { env, detached: true, stdio: "ignore" });
  await expect.poll(() => fetch(`${address}/status`).then(({ ok }) => ok, () => false)).toBe(true);
  const capabilities = { browserName: "MiniBrowser", "webkitgtk:browserOptions": { binary: miniBrowserPath(), args: ["--automation"] } };
  browser = await new Builder().usingServer(address).withCapabilities(capabilities).build();
  await browser.manage().setTimeouts({ implicit: 30_000 });
  await browser.manage().window().setRect({ width: 1380, height: 980 });
});

test.afterAll(async () => {
  await browser?.quit();
  if (server) process.kill(-server.pid);
  site.close();
});

const find = (path) => browser.findElement(By.xpath(path));
const press = (name) => find(`//button[normalize-space()="${name}" and not(@disabled)]`).click();
const field = (label) => find(`//input[@id=//label[normalize-space()="${label}"]/@for]`);
const shows = (pattern) => expect.poll(() => browser.executeScript("return document.body.textContent")).toMatch(pattern);

async function open(fragment) {
  await browser.get("about:blank");
  await browser.get(site.url + fragment);
  await browser.executeScript(() => {
    globalThis.errors = [];
    addEventListener("error", (error) => globalThis.errors.push(error.message));
    const create = URL.createObjectURL;
    URL.createObjectURL = (blob) => create((globalThis.lastBlob = blob));
  });
}

test.afterEach(async () => expect(await browser.executeScript("return globalThis.errors ?? []")).toEqual([]));

// eslint-disable-next-line no-empty-pattern -- Playwright requires the pattern.
test("WebKit solves, opens a file, plays and downloads", async ({}, testInfo) => {
  await open("#plan/paper");
  await shows(/2 cranes clear all/);
  await browser.manage().window().setRect({ width: 900, height: 900 });
  await browser.manage().window().setRect({ width: 1380, height: 980 });
  await find("//input[@type='file']").sendKeys(dataFile("yard-files/workbook.xlsx"));
  await expect.poll(() => browser.getTitle()).toMatch(/workbook/);
  await press("Download plan");
  const path = testInfo.outputPath("plan.json");
  writeFileSync(path, await browser.executeScript("return lastBlob.text()"));
  expect(JSON.stringify(checked(path).block)).toContain("DEMU4394601");
  await press("Play");
  await expect.poll(() => find("//*[@role='timer']").getText()).toMatch(/^0:(?!00:00)/);
});

test("WebKit's workers share a bay", async () => {
  await open(linkTo(JSON.parse(premarshal("generate", ...SHARED_BAY).stdout)));
  await expect.poll(() => browser.getTitle()).toMatch(/Seed 17/);
  await press("Download plan");
  expect(JSON.parse(await browser.executeScript("return lastBlob.text()")).bays).toHaveLength(1);
  expect(await browser.executeScript("return document.body.textContent")).not.toMatch(/A worker failed/);
});

test("WebKit plays a puzzle", async () => {
  await open("#learn/sort/first-moves");
  for (const number of [1, 2, 1, 3]) await find(`//*[starts-with(@aria-label, "Stack ${number}")]`).click();
  await shows(/Optimal: 2 moves/);
});

test("WebKit opens a link, and keeps what a held arrow key set", async () => {
  await open(linkTo({ name: "Linked", bays: [{ bay: 1, work_s: 600 }] }));
  await shows(/Linked.*1 crane works for 10 min/s);
  const typedIn = await field("Time limit (s)");
  await typedIn.sendKeys(Key.ARROW_UP.repeat(150));
  const limit = await typedIn.getAttribute("value");
  expect(Number(limit)).toBeGreaterThan(60);
  await browser.navigate().refresh();
  // The driver may answer while the old page is still there.
  await browser.wait(until.stalenessOf(typedIn), 30_000);
  expect(await field("Time limit (s)").getAttribute("value")).toBe(limit);
});
