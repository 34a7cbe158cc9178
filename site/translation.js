// Keeps the page's words and figures alive under a browser's own translation. scripts/pack.mjs inlines it.
//
// A translator puts nodes of its own in place of the page's text nodes. The app goes on writing to the old ones, which
// nobody sees any more. So each old node is put back, empty, beside what replaced it. When the app next writes to one or
// removes it, that element gets its own text back, for the translator to take up again.

/** @typedef {{ originals: Map<Text, string>, replacements: Set<Node> }} Translation */

/** @type {WeakMap<Node, Translation>} By the element whose text it is. */
const translations = new WeakMap();

/** @type {WeakSet<Node>} A translator runs outside the page's scripts, so its text nodes never pass through here. */
const madeByTheApp = new WeakSet();
document.createTextNode = (text) => {
  const node = new Text(text);
  madeByTheApp.add(node);
  return node;
};

/**
 * The app makes no font element, and never replaces a node in one step.
 * @type {(node: Node, record: MutationRecord) => boolean}
 */
const isForeign = (node, record) =>
  node.nodeName === "FONT" || (node instanceof Text && (!madeByTheApp.has(node) || record.removedNodes.length > 0));

/** @type {(parent: Node, written?: Set<Node>) => void} */
function withdraw(parent, written) {
  const translation = translations.get(parent);
  translations.delete(parent);
  for (const replacement of translation?.replacements ?? []) replacement.parentNode?.removeChild(replacement);
  for (const [original, text] of translation?.originals ?? []) if (!written?.has(original)) original.data = text;
}

/** @type {(parent: Node, records: MutationRecord[]) => Node[]} */
function childrenBefore(parent, records) {
  let children = /** @type {Node[]} */ ([...parent.childNodes]);
  for (const { addedNodes, removedNodes, previousSibling } of records.toReversed()) {
    const added = new Set(addedNodes);
    children = children.filter((child) => !added.has(child));
    children.splice(previousSibling ? children.indexOf(previousSibling) + 1 : 0, 0, ...removedNodes);
  }
  return children;
}

/**
 * @param {Node} parent
 * @param {MutationRecord[]} records The changes to its children, in order.
 * @returns {void}
 */
function follow(parent, records) {
  const removed = new Set(records.flatMap((record) => [...record.removedNodes]));
  const foreign = records.flatMap((record) => [...record.addedNodes].filter((node) => !removed.has(node) && isForeign(node, record)));
  const { originals, replacements } = translations.get(parent) ?? { originals: new Map(), replacements: new Set() };
  if (foreign.length === 0) {
    if ([...removed].some((node) => originals.has(node))) withdraw(parent);
    return;
  }
  let next = null;
  for (const node of childrenBefore(parent, records).reverse()) {
    if (node instanceof Text && !node.parentNode && !replacements.has(node)) {
      if (!originals.has(node)) originals.set(node, node.data);
      node.data = "";
      parent.insertBefore(node, next);
    }
    if (node.parentNode === parent) next = node;
  }
  for (const node of foreign) replacements.add(node);
  translations.set(parent, { originals, replacements });
}

new MutationObserver((records, observer) => {
  const written = new Set(records.filter((record) => record.type === "characterData").map((record) => record.target));
  for (const node of written) {
    const parent = node.parentNode;
    if (parent && node instanceof Text && translations.get(parent)?.originals.has(node)) withdraw(parent, written);
  }
  /** @type {Map<Node, MutationRecord[]>} */
  const byParent = new Map();
  for (const record of records) if (record.removedNodes.length > 0) byParent.set(record.target, []);
  for (const record of records) byParent.get(record.target)?.push(record);
  for (const [parent, own] of byParent) follow(parent, own);
  // The changes made here are neither the app's nor a translator's.
  observer.takeRecords();
}).observe(document.body, { subtree: true, childList: true, characterData: true });
