import { expect, it } from "vitest";
import { SENDER_BYTES } from "../../../../host/core/abi.js";
import { loadCore } from "../../../../host/core/modules.js";
import { editedSnapshot } from "../snapshot-layout.js";
import { refusal } from "../support.js";
import { ACKED, LOST, Pair } from "./pair.js";

it.each([1, 0.5])(
  "refuses a sender's altered snapshot, or keeps to the limits and the header: cap %f",
  (channelShare) => {
    const pair = new Pair(loadCore(), { channels: 5, rates: 3, options: { channelShare } });
    pair.node.limitChannel(2, -1);
    pair.run(20, ACKED);
    pair.run(3, LOST);
    const [original, snapshot] = [pair.node, pair.node.snapshot()];
    const outcomes = new Set();
    // Byte 0 is left out: at 0 it says that the node is no sender.
    for (let at = 1; at < SENDER_BYTES; at++) {
      for (const value of [0, 7, 128, 255]) {
        const altered = editedSnapshot(original, ({ sender }) => sender.fill(value, at, at + 1), snapshot);
        const reason = refusal(() => {
          pair.node = pair.core.restore(altered, pair.settings);
        });
        outcomes.add(reason);
        if (reason !== undefined) continue;
        pair.sender = pair.node.sender();
        for (const fate of [LOST, ACKED, LOST, LOST, ACKED, ACKED]) {
          const { channel, header } = pair.step(fate);
          if (channel === 2 || channel >= 5 || !pair.receiver.heard(header)) expect.fail(`byte ${at} at ${value}`);
        }
        pair.node.close();
      }
    }
    expect(outcomes).toEqual(new Set([undefined, "snapshotCorrupt"]));
  },
);
