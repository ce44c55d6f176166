import { describe, expect, it } from "vitest";
import { ERRORS, RECEIVER_BYTES } from "../../../../host/core/abi.js";
import { loadCore } from "../../../../host/core/modules.js";
import { Random } from "../../../../host/support/random.js";
import { refusal } from "../support.js";
import { ACKED, LOST, meetingSlots, Pair } from "./pair.js";

describe("a sender", () => {
  it("must be opened, and has no header before its first select", () => {
    const node = loadCore().open({ channels: 4 });
    expect(refusal(() => node.sender().select())).toBe("notSender");
    expect(refusal(() => node.sender().header())).toBe("notSender");
    const sender = node.openSender(0xffffffff);
    expect(refusal(() => sender.header())).toBe("noSelect");
    expect(refusal(() => sender.busy())).toBe("noSelect");
    sender.select();
    node.feedbackLost();
    expect(refusal(() => sender.busy())).toBe("alreadyReported");
    node.close();
    expect(refusal(() => sender.select())).toBe("badHandle");
  });

  it.each([
    [1, 1, 2],
    [4, 1, 3],
    [16, 1, 4],
    [8, 6, 4],
    [256, 2, 4],
  ])("of %i channels and %i rates keeps its headers within %i bytes", (channels, rates, bytes) => {
    const pair = new Pair(loadCore("large"), { channels, rates, powersDbm: [0] });
    const headers = pair.run(120, ({ channel }) => (channel % 3 === 0 ? ACKED : LOST)).map(({ header }) => header);
    expect(pair.sender.headerBytes).toBe(bytes);
    expect(Math.max(...headers)).toBeLessThan(Math.min(2 ** 31, 256 ** bytes));
  });
});

describe("a receiver", () => {
  it("refuses a band that no node can have", () => {
    const open = (channels, rates) => refusal(() => loadCore().openReceiver({ channels, rates, linkId: 0 }));
    expect([open(0, 1), open(1, 0), open(257, 1), open(1, 17), open(256, 16)]).toEqual([
      ...["badSize", "badSize", "tooManyActions", "tooManyActions"],
      undefined,
    ]);
  });

  it("hears nothing before it has listened", () => {
    const pair = new Pair(loadCore());
    expect(refusal(() => pair.receiver.heard(pair.send().header))).toBe("noSelect");
  });

  it("is reached by no node's handle, nor by that of a closed receiver", () => {
    const { abi } = loadCore();
    const node = abi.node_open(0, 4, 1, 0, 1);
    const closed = abi.receiver_open(4, 1, 1);
    abi.receiver_close(closed);
    const open = abi.receiver_open(4, 1, 1);
    const refused = [node, closed, -1, open + 1].map((handle) => abi.receiver_listen(handle));
    expect([...refused, abi.node_select(open)]).toEqual(Array(5).fill(ERRORS.badHandle.id));
    expect(abi.receiver_listen(open)).toBeGreaterThanOrEqual(0);
  });

  it("takes its room from the arena, and gives it back", () => {
    const core = loadCore();
    const countNodes = () => {
      const nodes = [];
      while (refusal(() => nodes.push(core.open({ channels: 4, levels: 2 }))) === undefined);
      for (const node of nodes) node.close();
      return nodes.length;
    };
    const before = countNodes();
    const receivers = Array.from({ length: 128 }, (_, linkId) => core.openReceiver({ channels: 16, linkId }));
    expect(refusal(() => core.openReceiver({ channels: 16, linkId: 0 }))).toBe("noRoom");
    expect(countNodes()).toBeLessThan(before);
    for (const receiver of receivers) receiver.close();
    expect(countNodes()).toBe(before);
    expect(RECEIVER_BYTES).toBeLessThanOrEqual(64);
  });

  it.each([
    [5, 1],
    [16, 1],
    [6, 3],
  ])("of %i channels and %i rates either refuses a forged header or gets over it", (channels, rates) => {
    const random = new Random(channels);
    const pair = new Pair(loadCore(), { channels, rates });
    const taken = [];
    for (let forgery = 0; forgery < 3000 && taken.length < 20; forgery++) {
      const header = Math.floor(random.uniform() * 2 ** random.between(20, 32));
      const before = pair.step(ACKED) && pair.receiverBytes().slice();
      if (!pair.receiver.heard(header)) {
        expect(pair.receiverBytes()).toEqual(before);
        continue;
      }
      taken.push(pair.slotsToMeet(ACKED, meetingSlots({ channels, rates, pace: 7 })));
    }
    expect(taken).toHaveLength(20);
    expect(taken).not.toContain(Number.POSITIVE_INFINITY);
  });
});
