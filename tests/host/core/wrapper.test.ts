import { describe, expect, it } from "vitest";
import { Core, CoreError } from "../../../host/core/index.js";
import { loadCore, moduleBytes } from "../../../host/core/modules.js";
import { play, refusal } from "./support.js";

const EMPTY_MODULE = Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0);

describe("loading", () => {
  it("takes bytes, a compiled module or a fetch", async () => {
    const bytes = moduleBytes("portable");
    for (const source of [bytes, new WebAssembly.Module(bytes), Promise.resolve(new Response(bytes))]) {
      expect((await Core.load(source)).open({ channels: 1 }).select()).toBe(0);
    }
  });

  it("says when a fetch failed or the module is another", async () => {
    await expect(Core.load(new Response("", { status: 404 }))).rejects.toThrow(/cannot fetch .*status 404/);
    expect(() => Core.loadSync(EMPTY_MODULE)).toThrow("no airbandit module of ABI version 1");
  });
});

describe("a node", () => {
  it("is adaptive by default, with a level for each power", () => {
    const node = loadCore().open({ channels: 3, powersDbm: [0, 10] });
    expect(node).toMatchObject({ strategy: "adaptive", channels: 3, levels: 2, actions: 6 });
    expect([node.channelOf(5), node.levelOf(5)]).toEqual([2, 1]);
  });

  it("takes a seed signed or unsigned", () => {
    const [signed, unsigned] = [-1, 2 ** 32 - 1].map((seed) => loadCore().open({ channels: 8, seed }));
    expect(play(signed, 20, () => 0)).toEqual(play(unsigned, 20, () => 0));
  });

  it("takes the options of berts in any order", () => {
    const open = (options) => refusal(() => loadCore().open({ strategy: "berts", channels: 4, options }));
    expect(open({ bertsPeriodSlots: 8, bertsSamples: 1 })).toBeUndefined();
    expect(open({ bertsPeriodSlots: 8, bertsSamples: 2 })).toBe("outOfRange");
  });

  it("is given back when its settings are refused", () => {
    const core = loadCore();
    const kind = { strategy: "bewas", channels: 64 };
    expect(refusal(() => core.open({ ...kind, rewardRange: [1, 0] }))).toBe("outOfRange");
    expect(refusal(() => core.open(kind))).toBeUndefined();
  });

  it("is refused once closed, even when another has taken its place", () => {
    const core = loadCore();
    const node = core.open({ channels: 2 });
    node.close();
    core.open({ channels: 2 });
    for (const method of ["select", "probabilities", "diagnostics", "snapshot", "close"]) {
      expect(refusal(() => node[method]())).toBe("badHandle");
    }
  });
});

describe("errors", () => {
  const core = loadCore();
  const node = core.open({ channels: 2, levels: 2 });

  it("carry the code, its name and a plain message", () => {
    const error = { code: -11, reason: "noSelect", message: "cannot take the reward: feedback came before any select" };
    expect(() => node.feedback(1)).toThrow(CoreError);
    expect(() => node.feedback(1)).toThrow(expect.objectContaining(error));
  });

  it.each([
    [() => core.open({ channels: 0 }), "(adaptive, 0 channels, 1 levels): channels and levels must each be at least 1"],
    [
      () => core.open({ strategy: "bewas", channels: 37, levels: 4, rates: 4 }),
      "592 actions, where it takes at most 256",
    ],
    [() => core.open({ channels: 2.5 }), "channels must be a 32-bit whole number, not 2.5"],
    [() => core.open({ channels: 2, seed: 2 ** 32 }), "the seed must be a 32-bit whole number"],
    [() => core.open({ channels: 2, horizon: -1 }), "the horizon must be 0 or more, not -1"],
    [() => core.open({ channels: 2, levels: 3, powersDbm: [0] }), "powersDbm has 1 entries, but levels is 3"],
    [() => core.open({ channels: 2, strategy: "toString" }), "The choices are: adaptive, bewas, bfpls, berts"],
    [() => core.open({ channels: 2, options: { share: 1 } }), 'there is no option "share"'],
    [() => core.restore(new Uint8Array(100), { channels: 2 }), "torn, altered or no snapshot at all"],
    [() => core.restore(new Uint8Array(100_000), { channels: 2 }), "no room"],
    [() => node.setOption("bewasAnytime", 1), "belongs to another strategy"],
    [() => node.setOption("lostSinrDb", 500), "set lostSinrDb to 500 (it takes a number from -100 to 100)"],
    [() => node.setPower(2, 0), "no such power level"],
    [() => node.setUtility({ shape: "capped" }), "capBits 0: a value is outside its allowed range"],
    [() => node.limitChannel(2, 0), "no such channel"],
    [() => node.probability(4), "no such action"],
    [() => node.probability(Number.NaN), "the action must be a 32-bit whole number"],
    [() => node.feedback(1, 0.5), "the ticket must be a 32-bit whole number"],
  ])("name the cause of %s", (call, message) => {
    expect(call).toThrow(message);
  });
});
