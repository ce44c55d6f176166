import { expect, it } from "vitest";
import { Core } from "../../../host/core/core.js";
import { loadCore } from "../../../host/core/modules.js";
import { sizeCore } from "../../../host/firmware/export/sizing.js";
import { Random } from "../../../host/support/random.js";

const KIND = { channels: 4, powersDbm: [0, 6], rates: 2 };
const FEEDBACK = [
  (node, sinrDb) => (sinrDb > 3 ? node.feedbackSinr(sinrDb) : node.feedbackLost()),
  (node, sinrDb) => node.feedbackAck(sinrDb > 6),
  (node, sinrDb) => node.feedback(sinrDb),
];

function snapshotsAfterTakingTurns(core) {
  const random = new Random(1);
  const nodes = FEEDBACK.map((_, seed) => core.open({ ...KIND, seed }));
  for (let slot = 0; slot < 1000; slot++) {
    const actions = nodes.map((node) => node.select());
    for (const [at, node] of nodes.entries()) FEEDBACK[at](node, ((actions[at] + (slot >> 8)) % 11) + random.normal());
  }
  return nodes.map((node) => node.snapshot());
}

it("nodes of adaptive that share their working memory in an export learn as they do apart", async () => {
  const { module } = await sizeCore({ channels: 4, levels: 2, rates: 2, nodes: 3, strategies: ["adaptive"] });
  const [exported, stock] = [Core.loadSync(module), loadCore("portable")];
  expect(exported.nodeBytes(KIND)).toBeLessThan(stock.nodeBytes(KIND));
  expect(snapshotsAfterTakingTurns(exported)).toEqual(snapshotsAfterTakingTurns(stock));
});
