// "airbandit/node" in Chromium, from a server on loopback that offers it nothing else of the package.

import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { afterAll, expect, it } from "vitest";
import { loadCore } from "../../host/core/modules.js";
import { launchChromium } from "../support/chromium.js";
import { ROOT } from "../support/cli.js";
import { examples } from "../support/docs.js";

const OFFERED =
  /^\/node_modules\/airbandit\/(dist\/core\/[\w-]+\.js|build\/[\w.]+\.wasm)$|^\/(node_modules\/@assemblyscript\/loader\/index\.js)$/;

const server = createServer(({ url }, response) => {
  const file = OFFERED.exec(url)?.slice(1).find(Boolean);
  if (url === "/") response.writeHead(200, { "content-type": "text/html" }).end(examples("library.md", "html")[0]);
  else if (file === undefined) response.writeHead(404).end();
  else {
    const type = file.endsWith(".js") ? "text/javascript" : "application/wasm";
    response.writeHead(200, { "content-type": type }).end(readFileSync(join(ROOT, file)));
  }
}).listen(0, "127.0.0.1");
await once(server, "listening");
const browser = await launchChromium();
const page = await browser.newPage();
await page.goto(`http://127.0.0.1:${server.address().port}/`);

afterAll(async () => {
  await browser.close();
  server.close();
});

function trained() {
  const node = loadCore().open({ channels: 4 });
  for (let slot = 0; slot < 1000; slot++) node.feedbackAck(node.select() === 2);
  return node;
}

/** Runs a script in the page, as text so that the test runner leaves its import alone. */
const inPage = (body) => page.evaluate(`import("airbandit/node").then(async ({ Core, CoreError }) => { ${body} })`);

it("runs the docs' page to the same bits as Node", async () => {
  const shown = await page.locator("output:not(:empty)").textContent();
  expect(shown).toBe(trained().probabilities().join(" "));
  expect(Number(shown.split(" ")[2])).toBeGreaterThan(0.8);
});

it("carries on from a snapshot made in Node, in the SIMD build", async () => {
  const node = trained();
  const actions = await inPage(`
    const core = await Core.load(fetch("/node_modules/airbandit/build/airbandit.simd.wasm"));
    const node = core.restore(Uint8Array.of(${node.snapshot()}), { channels: 4 });
    return Array.from({ length: 200 }, () => [node.select(), node.feedbackAck(false)][0]);`);
  expect(actions).toEqual(Array.from({ length: 200 }, () => [node.select(), node.feedbackAck(false)][0]));
});

it("words its errors there too", async () => {
  expect(await inPage(`return Core.load(fetch("/gone.wasm")).catch((error) => error.message);`)).toContain(
    "status 404",
  );
  const refused = await inPage(`
    const core = await Core.load(fetch("/node_modules/airbandit/build/airbandit.wasm"));
    try { core.open({ channels: 2 }).feedback(1); } catch (error) { return error instanceof CoreError && error.message; }`);
  expect(refused).toContain("cannot take the reward");
});
