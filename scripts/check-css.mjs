// Fails if a style sheet needs a newer browser than the manual names. Usage: node scripts/check-css.mjs FILE...

import { readFileSync } from "node:fs";
import { unsupportedIn } from "./css-support.mjs";

for (const file of process.argv.slice(2)) {
  for (const { line, feature, browsers } of unsupportedIn(readFileSync(file, "utf8"))) {
    console.error(`${file}:${line}: ${feature} is missing from ${browsers.join(", ")}`);
    process.exitCode = 1;
  }
}
