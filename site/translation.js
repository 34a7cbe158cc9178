// Keeps the page's words and figures alive under a browser's own translation. scripts/pack.mjs inlines it.
//
// A translator puts nodes of its own in place of the page's text nodes. The app goes on writing to the old ones, which
// nobody sees any more. So each old node is put back, empty, beside what replaced it. When the app next writes to one or
// removes it, the translation goes and the text returns, for the translator to take up again.

/** @typedef {{ originals: Map<Text, string>, replacements: Set<Node> }} Translation */

/** @type {WeakMap<Node, Translation>} By each of its originals and replacements. */
const translations = new WeakMap();

/** @type {(node: Node) => boolean} The app makes no font element. */
const mayBeTranslated = (node) => node instanceof Text || node.nodeName === "FONT";

/** @type {(records: MutationRecord[]) => void} */
function withdrawOutdated(records) {
  const written = new Set(records.filter((record) => record.type === "characterData").map((record) => record.target));
  for (const node of [...written, ...records.flatMap((record) => [...record.removedNodes])]) {
    const translation = translations.get(node);
    if (!(node instanceof Text && translation?.originals.has(node))) continue;
    for (const replacement of translation.replacements) replacement.parentNode?.removeChild(replacement);
    for (const [original, text] of translation.originals) {
      translations.delete(original);
      if (!written.has(original)) original.data = text;
    }
  }
}

/**
 * @param {Node} parent
 * @param {MutationRecord[]} records The changes to its children, in order.
 */
function keepOriginals(parent, records) {
  const removed = new Set(records.flatMap((record) => [...record.removedNodes]));
  const added = records.flatMap((record) => [...record.addedNodes]);
  const replacements = added.filter((node) => mayBeTranslated(node) && node.parentNode === parent && !removed.has(node));
  if (replacements.length === 0) return;
  // A translator may replace its own nodes too, as when it is asked to show the original.
  const earlier = [...removed].map((node) => translations.get(node)).find(Boolean);
  const translation = earlier ?? { originals: new Map(), replacements: new Set() };
  for (const record of records.toReversed()) {
    let next = record.nextSibling;
    for (const node of [...record.removedNodes].reverse()) {
      if (node instanceof Text && !node.parentNode && !translations.has(node)) {
        translation.originals.set(node, node.data);
        translations.set(node, translation);
        node.data = "";
        parent.insertBefore(node, next?.parentNode === parent ? next : null);
      }
      if (node.parentNode === parent) next = node;
    }
  }
  if (translation.originals.size === 0) return;
  for (const replacement of replacements) {
    translation.replacements.add(replacement);
    translations.set(replacement, translation);
  }
}

new MutationObserver((records, observer) => {
  withdrawOutdated(records);
  /** @type {Map<Node, MutationRecord[]>} */
  const byParent = new Map();
  for (const record of records) if ([...record.removedNodes].some(mayBeTranslated)) byParent.set(record.target, []);
  for (const record of records) byParent.get(record.target)?.push(record);
  for (const [parent, own] of byParent) keepOriginals(parent, own);
  // The changes made here are neither the app's nor a translator's.
  observer.takeRecords();
}).observe(document.body, { subtree: true, childList: true, characterData: true });
