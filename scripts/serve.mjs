// Serves dist/ on loopback, at the port given as the argument.

import { fileURLToPath } from "node:url";
import { serve } from "./static-server.mjs";

const port = Number(process.argv[2] ?? 8080);
try {
  const { url } = await serve(fileURLToPath(new URL("../dist", import.meta.url)), { port });
  console.log(`Premarshal is at ${url} (Ctrl+C stops it)`);
} catch (error) {
  console.error(`Cannot serve on port ${process.argv[2] ?? port}: ${error}\nName another, as in: scripts/serve.sh 8081`);
  process.exit(2);
}
