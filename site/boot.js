// Loads the page's three programs, from the site or from inside the one-file build, and starts the first.
// scripts/pack.mjs inlines it after the app's bindings and `RELEASE`.

/**
 * A file's name holds a hash of its content, so this page can only ever get its own release's programs.
 * @param {string} name
 * @returns {Promise<BufferSource>}
 */
async function readFile(name) {
  const embedded = document.getElementById(name);
  if (embedded) {
    const text = atob(embedded.textContent);
    const bytes = new Uint8Array(text.length);
    for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
    return bytes;
  }
  const response = await fetch(name).catch(() => null);
  const bytes = response?.ok && (await response.arrayBuffer().catch(() => null));
  // Some hosts answer a missing file with a page.
  const isPage = bytes && /^\s*</.test(new TextDecoder().decode(bytes.slice(0, 64)));
  if (response?.status === 404 || isPage) throw new Error(`${name} is no longer on the site, which may have a new release. Reload the page.`);
  if (!bytes) throw new Error(`${name} could not be downloaded. Check the connection and try again.`);
  return bytes;
}

/**
 * @param {string} name
 * @returns {Promise<WebAssembly.Module>}
 */
async function compile(name) {
  return WebAssembly.compile(await readFile(name)).catch((error) => {
    throw new Error(`this browser would not run ${name} (${error.message}). Try a current Chrome, Edge, Firefox or Safari.`);
  });
}

/**
 * Loads each name once. A failed download is tried again the next time.
 * @template T
 * @param {(name: string) => Promise<T>} load
 * @returns {(name: string) => Promise<T>}
 */
function once(load) {
  /** @type {Map<string, Promise<T>>} */
  const loads = new Map();
  return (name) => {
    const loading = loads.get(name) ?? load(name);
    loads.set(name, loading);
    loading.catch(() => loads.delete(name));
    return loading;
  };
}

/** Runs in a worker. Its first message is its program, taken synchronously so that no later message is lost. */
function receiveProgram() {
  addEventListener("message", (event) => {
    event.stopImmediatePropagation();
    wasm_bindgen.initSync({ module: event.data });
  }, { once: true });
}

const workerProgram = once(async (name) => {
  const { bindings, wasm } = RELEASE.workers[name];
  const [script, module] = await Promise.all([readFile(bindings), compile(wasm)]);
  // A blob worker runs from file:// too, and inherits this page's Content-Security-Policy.
  return { script: URL.createObjectURL(new Blob([script, `\n(${receiveProgram})();`], { type: "text/javascript" })), module };
});

/** The page's own policy can name only its origin. This one narrows it to the folder it is served from. */
function confineToFolder() {
  // A policy cannot spell other hosts, such as IPv6 addresses.
  if (!RELEASE.hosted || !/^[a-z0-9.-]+$/.test(location.hostname)) return;
  const folder = new URL(".", location.href);
  const source = folder.origin + folder.pathname.replace(/[^\w/%.~-]/g, (c) => `%${c.charCodeAt(0).toString(16)}`);
  const policy = document.createElement("meta");
  policy.httpEquiv = "Content-Security-Policy";
  policy.content = `connect-src ${source}; worker-src ${source} blob:`;
  document.head.append(policy);
}

async function start() {
  if (typeof WebAssembly !== "object") {
    throw new Error("this browser has no WebAssembly, or a security setting turns it off. Allow it, or use a current Chrome, Edge, Firefox or Safari.");
  }
  if (RELEASE.hosted && location.protocol === "file:") {
    throw new Error("index.html needs a web server. From a folder, open premarshal.html beside it.");
  }
  confineToFolder();
  // Waiting for the solver keeps its download out of the first solve's time. Its failure is reported by that solve.
  const [module] = await Promise.all([compile(RELEASE.app.wasm), workerProgram("solver_worker").catch(() => null)]);
  await wasm_bindgen({ module_or_path: module });
}

const splashStatus = /** @type {HTMLElement} */ (document.getElementById("splash-status"));

/** @param {string} cause */
function cannotStart(cause) {
  const retry = document.createElement("button");
  retry.textContent = "Try again";
  retry.onclick = () => location.reload();
  splashStatus.setAttribute("role", "alert");
  splashStatus.replaceChildren(`The planner cannot start: ${cause}`, retry);
}

/**
 * Runs one request on the shelf, an IndexedDB store for what is too large for local storage.
 * @param {IDBTransactionMode} mode
 * @param {(shelf: IDBObjectStore) => IDBRequest} ask
 * @returns {Promise<unknown>}
 */
function onShelf(mode, ask) {
  return new Promise((resolve, reject) => {
    const opening = indexedDB.open("premarshal", 1);
    // Some browsers never answer, and the page must start all the same.
    const patience = setTimeout(() => reject(new Error("The database did not open.")), 10_000);
    opening.onupgradeneeded = () => opening.result.createObjectStore("shelf");
    opening.onerror = () => reject(opening.error);
    opening.onsuccess = () => {
      clearTimeout(patience);
      const transaction = opening.result.transaction("shelf", mode);
      const request = ask(transaction.objectStore("shelf"));
      transaction.oncomplete = () => resolve(request.result);
      transaction.onabort = () => reject(transaction.error);
      // Left to itself it would commit a turn later, and a page that closes by then loses the write.
      transaction.commit();
      opening.result.close();
    };
  });
}

window.premarshal = {
  hosted: RELEASE.hosted,
  removeSplash: () => document.getElementById("splash")?.remove(),

  shelve: (key, value) => onShelf("readwrite", (shelf) => shelf.put(value, key)),
  shelved: (key) => onShelf("readonly", (shelf) => shelf.get(key)),
  unshelve: (key) => onShelf("readwrite", (shelf) => shelf.delete(key)),

  async startWorker(name) {
    const { script, module } = await workerProgram(name);
    const worker = new Worker(script, { name });
    worker.postMessage(module);
    return worker;
  },

  async keepOffline() {
    if (!RELEASE.hosted || !navigator.serviceWorker) return false;
    await navigator.serviceWorker.register("offline.js");
    await navigator.serviceWorker.ready;
    return true;
  },
};

splashStatus.textContent = "Loading the planner…";
start().catch((error) => cannotStart(error.message));
