import { Code, Option, Strategy } from "../../assembly/abi";
import { blockBytesFor, closeNode } from "../../assembly/calls/lifecycle";
import { limitChannel, setOption } from "../../assembly/calls/settings";
import { ARENA_BYTES, MAX_NODES } from "../../assembly/config";
import { ARENA_END, findNode, nextBlock, resizeTail } from "../../assembly/node/arena";
import { chargeShare, shareSuffices } from "../../assembly/node/limits";
import { Vectors } from "../../assembly/regret/vectors";
import { closeAll, open } from "./support";

describe("the arena", () => {
  afterEach(closeAll);

  it("lays blocks end to end, on SIMD boundaries", () => {
    for (let strategy = 0; strategy < 4; strategy++) {
      const node = findNode(open(3, 3, strategy));
      expect(nextBlock().address - node.address).toBe(blockBytesFor(strategy, 3, 3, 1));
      expect((node.address | node.state | node.work) & 15).toBe(0);
    }
  });

  it("slides later blocks over a closed one, and their handles follow", () => {
    const first = open(4, 4);
    const second = open(2, 3);
    const start = findNode(first).address;
    limitChannel(second, 1, 0);
    closeNode(first);
    expect(findNode(second).address).toBe(start);
    expect(findNode(second).openLevels[1]).toBe(1);
  });

  it("does not let a closed handle reach the next node in its place", () => {
    const stale = open(1, 1);
    closeNode(stale);
    expect(open(1, 1)).not.toBe(stale);
    expect(findNode(stale).address).toBe(0);
  });

  it("keeps handles at 0 or more when a place's generation wraps", () => {
    let closed = 0;
    for (let i = 0; i < 5000; i++) closed += (closeNode(open(1, 1)) === 0) as i32;
    expect(closed).toBe(5000);
  });

  it("keeps the nodes and the tail out of each other", () => {
    const left = ARENA_BYTES - findNode(open(4, 4)).blockBytes;
    expect(resizeTail(left + 1)).toBe(false);
    expect(resizeTail(left)).toBe(true);
    expect(open(1, 1)).toBe(Code.NO_ROOM);
    resizeTail(0);
  });

  it("refuses a node once it is full, and stays within its footprint", () => {
    const fitting = min(MAX_NODES, ARENA_BYTES / blockBytesFor(Strategy.BERTS, 4, 4, 1));
    for (let i = 0; i < fitting; i++) expect(open(4, 4)).toBeGreaterThanOrEqual(0);
    expect(open(4, 4)).toBe(Code.NO_ROOM);
    expect(nextBlock().address).toBeLessThanOrEqual(ARENA_END);
  });
});

describe("the limits", () => {
  afterEach(closeAll);

  it("allow a channel's levels up to its limit", () => {
    const handle = open(3, 2);
    limitChannel(handle, 0, 0);
    limitChannel(handle, 1, -1);
    const node = findNode(handle);
    const expected: f32[] = [1, 0, 0, 0, 1, 1, 0, 0];
    for (let action = 0; action < 8; action++) expect(Vectors.allowed(node)[action]).toBe(expected[action]);
    expect(Vectors.allowedCount(node)).toBe(3);
  });

  it("rest a channel that has used its share, until the debt has drained", () => {
    const handle = open(4, 1);
    setOption(handle, Option.CHANNEL_SHARE, 0.25);
    const node = findNode(handle);
    chargeShare(node, 0);
    expect(node.rests(0)).toBe(false);
    chargeShare(node, 0);
    chargeShare(node, 1);
    expect(node.rests(0)).toBe(true);
    chargeShare(node, 2);
    expect(node.rests(0)).toBe(false);
  });

  it("take a share of 1/n as enough for n channels, and no less", () => {
    for (let n = 1; n <= 256; n++) {
      expect(shareSuffices(1 / (n as f32), n)).toBe(true);
      expect(shareSuffices(0.999 / (n as f32), n)).toBe(false);
    }
  });
});
