// Finds CSS that the oldest browsers of docs/hosting.md lack, by MDN's compatibility data.
// The linters made for this miss `lh` inside calc(), or take a prefixed property for the plain one.

import { createRequire } from "node:module";
import { parse, property, walk } from "@eslint/css-tree";

/** @import { CssNode } from "@eslint/css-tree" */
/** @import { BrowserName, CompatData, Identifier } from "@mdn/browser-compat-data/types" */

/** @type {CompatData} */
const { css } = createRequire(import.meta.url)("@mdn/browser-compat-data");

/** @type {[BrowserName, string][]} */
const OLDEST = [["chrome", "111"], ["edge", "111"], ["firefox", "121"], ["safari", "16.2"]];

/** What a browser may lack, and why that does no harm. */
const HARMLESS = new Map([
  ["@page", "Safari prints with its own margins."],
  ["font-family: ui-monospace", "The next font of the list is used."],
  ["overflow-anchor", "It turns off scroll anchoring, which such a browser does not have."],
  ["scrollbar-width", "The scroll bar keeps its usual width."],
  ["-webkit-tap-highlight-color", "It turns off a highlight, which such a browser does not draw."],
  ["-webkit-text-size-adjust", "It stops phones from enlarging text, which such a browser does not do."],
]);

/** @type {(version: string, limit: string) => boolean} */
const isAtMost = (version, limit) => version.replace("≤", "").localeCompare(limit, "en", { numeric: true }) <= 0;

/**
 * Support that MDN calls partial counts.
 * @param {Identifier | undefined} feature
 * @param {string[]} prefixes Those that the feature is written with; "" is its plain name.
 * @returns {string[]}
 */
function browsersWithout(feature, prefixes) {
  const support = feature?.__compat?.support;
  if (!support) return [];
  return OLDEST.filter(([browser, oldest]) =>
    ![support[browser] ?? []].flat().some(({ version_added: added, version_removed: removed, prefix, flags, alternative_name: alias }) =>
      added && added !== "preview" && isAtMost(added, oldest) && !(removed && isAtMost(removed, oldest)) &&
      !flags && !alias && prefixes.includes(prefix ?? "")),
  ).map((browser) => browser.join(" "));
}

/**
 * MDN files a function under the type that it gives, so the nearest entry of that name is taken.
 * @param {string} name
 * @param {Identifier[]} groups
 * @returns {Identifier | undefined}
 */
function functionEntry(name, groups = [css.types]) {
  if (groups.length === 0) return undefined;
  const subgroups = groups.flatMap((group) => Object.keys(group).filter((key) => key !== "__compat").map((key) => group[key]));
  return groups.find((group) => group[name])?.[name] ?? functionEntry(name, subgroups);
}

/**
 * The features that one node uses: how each is written, its entry in MDN's data, and its prefixes if it may have any.
 * @param {CssNode} node
 * @param {import("@eslint/css-tree").WalkContext} around
 * @returns {[string, Identifier | undefined, string[]?][]}
 */
function featuresOf(node, { block, declaration, rule, function: call }) {
  switch (node.type) {
    case "Declaration": {
      const { basename } = property(node.property);
      const siblings = block?.children.toArray().flatMap((sibling) => (sibling.type === "Declaration" ? [property(sibling.property)] : [])) ?? [];
      const prefixes = siblings.filter((sibling) => sibling.basename === basename).map((sibling) => sibling.vendor);
      const underOwnName = css.properties[node.property];
      return [underOwnName && node.property !== basename ? [node.property, underOwnName] : [node.property, css.properties[basename], prefixes]];
    }
    case "Identifier": {
      if (call) return node.name === "from" ? [[`${call.name}(from …)`, functionEntry(call.name)?.relative_syntax]] : [];
      const owner = declaration && css.properties[declaration.property];
      // A property that some browser lacks is judged as a whole.
      return owner && browsersWithout(owner, [""]).length === 0 ? [[`${declaration.property}: ${node.name}`, owner[node.name]]] : [];
    }
    case "Dimension": return [[node.unit, css.types.length[node.unit]]];
    case "Function": return [[`${node.name}()`, functionEntry(node.name)]];
    case "PseudoClassSelector": return [[`:${node.name}`, css.selectors[node.name]]];
    case "PseudoElementSelector": return [[`::${node.name}`, css.selectors[node.name]]];
    case "Feature": return [[`(${node.name})`, css["at-rules"].media[node.name]]];
    case "FeatureRange": return [["a range in a query", css["at-rules"].media.range_syntax]];
    case "Rule": return rule ? [["nesting", css.selectors.nesting]] : [];
    case "Atrule": return [[`@${node.name}`, css["at-rules"][node.name]], ["nesting", rule ? css.selectors.nesting : undefined]];
    default: return [];
  }
}

/**
 * @param {string} text A style sheet.
 * @returns {{ line: number, feature: string, browsers: string[] }[]}
 */
export function unsupportedIn(text) {
  /** @type {ReturnType<typeof unsupportedIn>} */
  const findings = [];
  // What cannot be parsed would go unchecked.
  const sheet = parse(text, { positions: true, parseCustomProperty: true, onParseError: (error) => { throw error; } });
  walk(sheet, function (node) {
    for (const [feature, entry, prefixes = [""]] of featuresOf(node, this)) {
      const browsers = browsersWithout(entry, prefixes);
      if (browsers.length > 0 && !HARMLESS.has(feature)) findings.push({ line: node.loc?.start.line ?? 0, feature, browsers });
    }
  });
  return findings;
}
