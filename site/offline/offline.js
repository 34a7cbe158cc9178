// The service worker: keeps one whole release, and serves it when the network does not.
// scripts/pack.mjs puts `RELEASE` before it.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const folder = worker.registration.scope;
// Other copies of the site may share the origin.
const cachePrefix = `premarshal ${folder} `;
const cacheName = cachePrefix + RELEASE.id;
// Meeting-room networks often hang rather than refuse.
const PATIENCE_MS = 3000;

async function keepRelease() {
  const page = await fetch(folder, { cache: "no-cache" });
  if (!page.ok || !(await page.clone().text()).includes(RELEASE.id)) throw new Error("The site is between releases.");
  const cache = await caches.open(cacheName);
  await cache.addAll(RELEASE.files);
  await cache.put(folder, page);
  await worker.skipWaiting();
}

async function dropOtherReleases() {
  const others = (await caches.keys()).filter((name) => name.startsWith(cachePrefix) && name !== cacheName);
  await Promise.all(others.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/**
 * The network comes first, so that a new release shows at once.
 * @returns {Promise<Response>}
 */
async function openPage() {
  const kept = await caches.match(folder, { cacheName });
  if (!kept) return fetch(folder);
  const fresh = await fetch(folder, { cache: "no-cache", signal: AbortSignal.timeout(PATIENCE_MS) })
    .then(async (response) => (response.ok && !response.redirected && (await response.clone().text()) ? response : null))
    .catch(() => null);
  return fresh ?? kept;
}

worker.addEventListener("install", (event) => event.waitUntil(keepRelease()));
worker.addEventListener("activate", (event) => event.waitUntil(dropOtherReleases()));
worker.addEventListener("fetch", (event) => {
  const { origin, pathname } = new URL(event.request.url);
  const address = origin + pathname;
  if (event.request.mode === "navigate" && [folder, `${folder}index.html`].includes(address)) {
    event.respondWith(openPage());
  } else if (RELEASE.files.some((name) => folder + name === address)) {
    event.respondWith(caches.match(address, { cacheName }).then((kept) => kept ?? fetch(event.request)));
  }
});
