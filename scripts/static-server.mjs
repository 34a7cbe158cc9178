// A static file server on loopback, with no special headers: what any host offers.

import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";

/**
 * Answers a request as some other host would, and says whether it did.
 * @typedef {(path: string, response: import("node:http").ServerResponse) => unknown} Quirk
 */

/** @type {Record<string, string>} */
const TYPES = { ".html": "text/html; charset=utf-8", ".js": "text/javascript", ".wasm": "application/wasm" };

/**
 * @param {string} folder A flat folder of files.
 * @param {{ path?: string, port?: number, quirk?: Quirk }} options The path to serve it under, and a port; 0 takes a free one.
 * @returns {Promise<{ url: string, close: () => void }>}
 */
export function serve(folder, { path = "/", port = 0, quirk } = {}) {
  const server = createServer(async (request, response) => {
    const asked = (request.url ?? "").split("?")[0];
    if (quirk?.(asked, response)) return;
    const name = asked.slice(path.length) || "index.html";
    const content = asked.startsWith(path) && /^\w[\w.-]*$/.test(name) && (await readFile(join(folder, name)).catch(() => null));
    if (content) response.writeHead(200, { "content-type": TYPES[extname(name)] ?? "application/octet-stream" }).end(content);
    else response.writeHead(404).end("Not found");
  });
  return new Promise((resolve, reject) => {
    server.on("error", reject).listen(port, "127.0.0.1", () => {
      const address = /** @type {import("node:net").AddressInfo} */ (server.address());
      resolve({ url: `http://127.0.0.1:${address.port}${path}`, close: () => server.close().closeAllConnections() });
    });
  });
}
