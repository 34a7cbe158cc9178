import assert from "node:assert/strict";
import { test } from "node:test";
import { unsupportedIn } from "../css-support.mjs";

for (const [sheet, feature, browser] of [
  ["a { min-height: calc(2lh + 1rem) }", "lh", "safari 16.2"],
  ["a { --line: 1lh }", "lh", "safari 16.2"],
  ["a { print-color-adjust: exact }", "print-color-adjust", "chrome 111"],
  ["a { -webkit-print-color-adjust: exact }", "-webkit-print-color-adjust", "firefox 121"],
  ["a { user-select: none } b { -webkit-user-select: none }", "user-select", "safari 16.2"],
  ["a { grid-template-columns: subgrid }", "grid-template-columns: subgrid", "edge 111"],
  ["a { color: light-dark(red, blue) }", "light-dark()", "chrome 111"],
  ["a { color: rgb(from red r g b) }", "rgb(from …)", "firefox 121"],
  ["a:user-invalid { color: red }", ":user-invalid", "safari 16.2"],
  ["a::details-content { color: red }", "::details-content", "chrome 111"],
  ["a { & b { color: red } }", "nesting", "chrome 111"],
  ["@starting-style { a { color: red } }", "@starting-style", "firefox 121"],
  ["@media (width < 30rem) { a { color: red } }", "a range in a query", "safari 16.2"],
  ["@media (scripting: none) { a { color: red } }", "(scripting)", "chrome 111"],
]) {
  test(`${browser} lacks ${sheet}`, () => {
    assert.ok(unsupportedIn(sheet).find((finding) => finding.feature === feature)?.browsers.includes(browser));
  });
}

test("prefixed twins pass, and so does what came with the oldest versions themselves", () => {
  const sheet = "a:has(b) { print-color-adjust: exact; -webkit-print-color-adjust: exact; color: color-mix(in srgb, red, blue) }";
  assert.deepEqual(unsupportedIn(sheet), []);
});

test("a sheet that cannot be parsed is refused", () => {
  assert.throws(() => unsupportedIn("a { color red }"));
});
