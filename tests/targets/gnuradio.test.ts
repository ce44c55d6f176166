import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { stringify } from "yaml";
import { loadCore } from "../../host/index.js";
import { ROOT, scratchFolder } from "../support/cli.js";
import { mustRun } from "../support/exports.js";

const PYTHON = "/usr/bin/python3";
const PORT = join(ROOT, "ports/gnuradio");
const home = scratchFolder();
// The block is installed where a user's would be, in a home of its own.
const env = { ...process.env, HOME: home, PYTHONUSERBASE: join(home, ".local"), PYTHONDONTWRITEBYTECODE: "1" };
const settings = { frequencies_hz: [868.1e6, 868.3e6, 868.5e6], gains_db: [10, 20], seed: 7 };

function drive(script) {
  const input = JSON.stringify(script);
  const output = mustRun(PYTHON, [join(ROOT, "tests/targets/gnuradio/drive.py")], { env, input });
  return { ...JSON.parse(/^RESULT (.*)/m.exec(output)[1]), output };
}

beforeAll(() => {
  mustRun("make", ["-f", join(PORT, "Makefile"), "install"], { cwd: home, env });
});

describe("the block", () => {
  test.each(["adaptive", "bewas"])("makes Node's choices from every form of message, with %s", (strategy) => {
    const node = loadCore().open({
      ...{ strategy, channels: 3, powersDbm: [0, 10], seed: 7, rewardRange: [-0.1, 4] },
      utility: { shape: "capped", pricePerMw: 0.01, capBits: 4 },
    });
    node.limitChannel(0, 0);
    const forms = [
      (db) => [["sinr", "value", db], () => node.feedbackSinr(db)],
      (db) => [["sinr", "pair", db + 0.5], () => node.feedbackSinr(db + 0.5)],
      (db) => [["sinr", "value", { sinr: db, ticket: node.ticket() }], () => node.feedbackSinr(db)],
      (db) => [["sinr", "pdu", { snr: db }], () => node.feedbackSinr(db)],
      (db) => [["ack", "value", db > 5], () => node.feedbackAck(db > 5)],
      (db) => [["ack", "pdu", { ack: Number(db > 5) }], () => node.feedbackAck(db > 5)],
      () => [["sinr", "value", null], () => node.feedbackLost()],
      () => [["idle", "value", "anything"], () => node.feedbackIdle()],
    ];
    const actions = [node.select()];
    const messages = Array.from({ length: 240 }, (_, slot) => {
      const [message, apply] = forms[slot % forms.length]((actions[slot] * 7 + (slot >> 6) * 5) % 20);
      apply();
      actions.push(node.select());
      return [...message, true];
    });

    const sent = drive({ settings: { ...settings, strategy }, limits: [[0, 0]], messages });
    const commands = actions.map((action) => ({
      freq: settings.frequencies_hz[action >> 1],
      gain: settings.gains_db[action & 1],
    }));
    expect(new Set(commands.map(({ freq }) => freq)).size).toBe(3);
    expect(sent.command).toEqual(commands);
    expect(sent.commandsAreDictsOfReals).toBe(true);
    expect(sent.rx_command).toEqual(commands.map(({ freq }) => ({ freq })));
    expect(sent.choice.map(({ channel, level }) => 2 * channel + level)).toEqual(actions);
  });

  test("warns of a message that it cannot use, and learns nothing from it", () => {
    const bad = [
      ["value", "loud"],
      ["nan", 0],
      ["value", { rssi: -80 }],
      ["pdu", null],
      ["value", { sinr: 3, ticket: 99 }],
    ];
    const messages = [...bad.map((message) => ["sinr", ...message, false]), ["sinr", "value", 12, true]];
    const sent = drive({ settings, messages });
    expect(sent.output.match(/ignored a message on sinr/g)).toHaveLength(bad.length);
    expect(sent.diagnostics).toMatchObject({ slots: 2, feedbacks: 1 });
  });

  test("counts a slot as lost when its feedback is overdue", () => {
    const { diagnostics, choice } = drive({ settings: { ...settings, timeout_s: 0.005 }, choices: 30 });
    expect(diagnostics.lost_packets).toBe(diagnostics.slots - 1);
    expect(new Set(choice.map(({ channel }) => channel)).size).toBe(3);
  });

  test.each([
    ["[], [0]", "frequencies_hz must be"],
    ["[1e9], [0], strategy='best'", "The choices are: adaptive, bewas, bfpls, berts"],
    ["[1e9] * 100, [0, 1, 2]", "TOO_MANY_ACTIONS"],
    ["[1e9], [0], price_per_mw=-1", "OUT_OF_RANGE"],
  ])("refuses selector(%s)", (args, message) => {
    const { stderr } = spawnSync(PYTHON, ["-c", `import airbandit; airbandit.selector(${args})`], { env, cwd: "/" });
    expect(`${stderr}`).toContain(message);
  });
});

test("the example's link leaves each channel that the interferer jumps onto", () => {
  const output = mustRun(PYTHON, [join(PORT, "examples/interferer.py"), "--json"], { env });
  const { slots, spellSlots, interfererChannels } = JSON.parse(output.slice(output.indexOf('{"')));
  expect(interfererChannels).toHaveLength(4);
  const meanSinrDb = (some) => some.reduce((sum, { sinrDb }) => sum + sinrDb, 0) / some.length;
  for (const [spell, jammed] of [...interfererChannels.entries()].slice(1)) {
    const start = spell * spellSlots;
    const on = (from, to) => slots.slice(start + from, start + to).filter(({ channel }) => channel === jammed);
    const late = slots.slice(start + spellSlots / 2, start + spellSlots);
    expect(on(-spellSlots, 0).length / spellSlots).toBeGreaterThan(0.3);
    expect(on(spellSlots / 2, spellSlots).length / late.length).toBeLessThan(0.05);
    expect(meanSinrDb(late) - meanSinrDb(on(0, spellSlots))).toBeGreaterThan(10);
  }
});

describe("Companion", () => {
  const states = { bus_sink: false, bus_source: false, coordinate: [0, 0], rotation: 0, state: "enabled" };

  function compile(name, blocks, connections) {
    const folder = join(home, name);
    mkdirSync(folder);
    const flowgraph = {
      options: { parameters: { id: name, generate_options: "no_gui", run_options: "run" }, states },
      blocks: blocks.map(([name, id, parameters]) => ({ name, id, parameters, states })),
      connections,
      metadata: { file_format: 1 },
    };
    writeFileSync(join(folder, "flowgraph.grc"), stringify(flowgraph, { aliasDuplicateObjects: false }));
    mustRun("grcc", ["-o", folder, "flowgraph.grc"], { env, cwd: folder });
    return folder;
  }

  test("generates a flowgraph that runs", () => {
    const blocks = [
      ["selector", "airbandit_selector", {}],
      ["debug", "blocks_message_debug", {}],
    ];
    const cwd = compile("plain", blocks, [["selector", "command", "debug", "store"]]);
    const script = [
      "import plain, time",
      "graph = plain.plain(); graph.start()",
      "while graph.debug.num_messages() == 0: time.sleep(0.01)",
      "graph.stop(); graph.wait(); print(graph.debug.get_message(0))",
    ];
    expect(mustRun(PYTHON, ["-c", script.join("\n")], { env, cwd, timeout: 60_000 })).toMatch(/freq \. 2\.4\d+e\+09/);
  });

  // Generated and never run, so no device is looked for.
  test("connects to the command ports of the USRP and Soapy sinks", () => {
    const blocks = [
      ["samp_rate", "variable", { value: "1e6" }],
      ["selector", "airbandit_selector", {}],
      ["silence", "blocks_null_source", {}],
      ["usrp", "uhd_usrp_sink", {}],
      ["hackrf", "soapy_hackrf_sink", { center_freq: "2.405e9" }],
    ];
    const folder = compile("sinks", blocks, [
      ["silence", "0", "usrp", "0"],
      ["silence", "0", "hackrf", "0"],
      ["selector", "command", "usrp", "command"],
      ["selector", "command", "hackrf", "cmd"],
    ]);
    const python = readFileSync(join(folder, "sinks.py"), "utf8");
    expect(python).toContain("(self.selector, 'command'), (self.usrp, 'command')");
    expect(python).toContain("(self.selector, 'command'), (self.hackrf, 'cmd')");
  });
});
