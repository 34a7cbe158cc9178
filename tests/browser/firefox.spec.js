// The main job in Firefox, hosted and as one file. Playwright cannot drive a stock Firefox, so Puppeteer does.

import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { test } from "@playwright/test";
import puppeteer from "puppeteer-core";
import { firefoxPath } from "../../scripts/browsers.mjs";
import { serve } from "../../scripts/static-server.mjs";
import { checked, dataFile, expect, inProject, premarshal } from "./fixtures.js";
import { SHARED_BAY, UNPROVABLE } from "./plan-screen.js";

let browser;
let site;

test.beforeAll(async () => {
  site = await serve(inProject("dist"), { path: "/class/premarshal/" });
  browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: firefoxPath(),
    defaultViewport: { width: 1440, height: 900 },
    timeout: 120_000,
    extraPrefsFirefox: { "browser.download.folderList": 2, "browser.download.dir": inProject("test-results") },
  });
});

test.afterAll(async () => {
  await browser?.close();
  site.close();
});

async function open(address, testInfo) {
  const page = await browser.newPage();
  await page.goto(address);
  await page.evaluate(() => {
    const create = URL.createObjectURL;
    URL.createObjectURL = (blob) => create((globalThis.lastBlob = blob));
  });
  const text = (selector) => page.evaluate((wanted) => document.querySelector(wanted)?.textContent ?? "", selector);
  const find = (name) => [...document.querySelectorAll("button:enabled")].find((each) => each.textContent.trim() === name);
  const press = async (name) => {
    await expect.poll(async () => (await page.evaluateHandle(find, name)).asElement() !== null).toBe(true);
    await (await page.evaluateHandle(find, name)).click();
  };
  return {
    press,
    shows: (selector, pattern) => expect.poll(() => text(selector)).toMatch(pattern),
    upload: async (path) => (await page.$("input[type=file]")).uploadFile(path),
    async checkedPlan() {
      await press("Download plan");
      const path = testInfo.outputPath("plan.json");
      writeFileSync(path, await page.evaluate(() => globalThis.lastBlob.text()));
      return checked(path);
    },
  };
}

// eslint-disable-next-line no-empty-pattern -- Playwright requires the pattern.
test("Firefox generates, uploads, solves, stops, plays and downloads", async ({}, testInfo) => {
  const page = await open(site.url, testInfo);
  await page.press("Generate");
  expect((await page.checkedPlan()).bays).toHaveLength(30);

  await page.upload(dataFile("paper/table-2.json"));
  await page.shows("main", /5 h 44 min/);
  await page.press("Solve");
  expect((await page.checkedPlan()).schedule.makespan_s).toBe(20600);

  const shared = testInfo.outputPath("shared.json");
  writeFileSync(shared, premarshal("generate", ...SHARED_BAY).stdout);
  await page.upload(shared);
  await page.shows("title", /Seed 17/);
  expect((await page.checkedPlan()).bays).toHaveLength(1);

  const hard = testInfo.outputPath("hard.json");
  writeFileSync(hard, premarshal("generate", ...UNPROVABLE).stdout);
  await page.upload(hard);
  await page.shows("main", /Gap to the bound: work/);
  await page.press("Stop");
  await page.shows("main", /Stopped/);
  await page.press("Play");
  await page.shows("[role=timer]", /[1-9]/);
  expect((await page.checkedPlan()).bays).toHaveLength(3);
});

// eslint-disable-next-line no-empty-pattern -- Playwright requires the pattern.
test("Firefox runs the one file from a folder", async ({}, testInfo) => {
  const page = await open(pathToFileURL(inProject("dist/premarshal.html")).href, testInfo);
  await page.shows("main", /Done in/);
  await page.upload(dataFile("paper/table-2.json"));
  await page.shows("main", /5 h 44 min/);
  expect((await page.checkedPlan()).schedule.makespan_s).toBe(20600);
});
