// The service worker: keeps one whole release, and serves it when the network does not.
// scripts/pack.mjs puts `RELEASE` before it.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const folder = worker.registration.scope;
// Other copies of the site may share the origin.
const cachePrefix = `premarshal ${folder} `;
const cacheName = cachePrefix + RELEASE.id;
// Meeting-room networks often hang rather than refuse.
const PATIENCE_MS = 3000;

/**
 * Some hosts answer a missing file with a page, which must not be kept in its place.
 * @param {string} name
 * @returns {Promise<Response>}
 */
async function program(name) {
  const response = await fetch(name);
  const content = await response.blob();
  if (!response.ok || /^\s*</.test(await content.slice(0, 64).text())) throw new Error(`${name} is not on the site.`);
  return new Response(content);
}

async function keepRelease() {
  const page = await fetch(folder, { cache: "no-cache" });
  const html = await page.text();
  if (!page.ok || !html.includes(RELEASE.id)) throw new Error("The site is between releases.");
  const cache = await caches.open(cacheName);
  await Promise.all(RELEASE.files.map(async (name) => cache.put(name, await program(name))));
  // A fresh response, since a browser will not open one that was redirected.
  await cache.put(folder, new Response(html, { headers: { "content-type": "text/html; charset=utf-8" } }));
  await worker.skipWaiting();
}

async function dropOtherReleases() {
  const others = (await caches.keys()).filter((name) => name.startsWith(cachePrefix) && name !== cacheName);
  await Promise.all(others.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/**
 * The network comes first, so that a new release shows at once, and so does a redirect or a login.
 * @param {Request} request
 * @returns {Promise<Response>}
 */
async function openPage(request) {
  const kept = await caches.match(folder, { cacheName });
  if (!kept) return fetch(request);
  try {
    const fresh = await fetch(request.url, { cache: "no-cache", redirect: "manual", signal: AbortSignal.timeout(PATIENCE_MS) });
    if (fresh.type === "opaqueredirect") return fresh;
    if ([401, 403].includes(fresh.status)) return await fetch(request);
    return fresh.ok && (await fresh.clone().text()) ? fresh : kept;
  } catch {
    return kept;
  }
}

worker.addEventListener("install", (event) => event.waitUntil(keepRelease()));
worker.addEventListener("activate", (event) => event.waitUntil(dropOtherReleases()));
worker.addEventListener("fetch", (event) => {
  const { origin, pathname } = new URL(event.request.url);
  const address = origin + pathname;
  if (event.request.mode === "navigate" && [folder, `${folder}index.html`].includes(address)) {
    event.respondWith(openPage(event.request));
  } else if (RELEASE.files.some((name) => folder + name === address)) {
    event.respondWith(caches.match(address, { cacheName }).then((kept) => kept ?? fetch(event.request)));
  }
});
