import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { stringify } from "yaml";
import { loadCore } from "../../host/index.js";
import { ROOT, scratchFolder } from "../support/cli.js";
import { mustRun } from "../support/exports.js";

/** For another GNU Radio, set PYTHON and put its grcc on the PATH. */
const PYTHON = process.env.PYTHON ?? "/usr/bin/python3";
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

const changes = (values) => values.filter((value, at) => value !== values[at - 1]);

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
    expect(sent.choice).toMatchObject(commands);
    expect(sent.commandsAreDictsOfReals).toBe(true);
    expect(sent.rx_command).toEqual(changes(commands.map(({ freq }) => freq)).map((freq) => ({ freq })));
    expect(sent.choice.map(({ channel, level }) => 2 * channel + level)).toEqual(actions);
  });

  test("never drives a channel above its limit, and retunes only to another frequency", () => {
    const [capped, gains_db] = [868.1e6, [10, 25, 40]];
    const messages = Array.from({ length: 200 }, (_, slot) => ["sinr", "value", (slot * 7) % 20, true]);
    const offsets = { lo_offset_hz: 2e6, rx_lo_offset_hz: -1e6 };
    const sent = drive({
      settings: { ...settings, ...offsets, gains_db, strategy: "bewas" },
      limits: [[0, 0]],
      messages,
    });
    // The sink starts out at its worst. No command holds both keys, so none depends on the order of its keys.
    let sink = { freq: capped, gain: 40 };
    const states = sent.command.map((command) => {
      expect(Object.keys(command).sort().join()).toMatch(/^(?:gain|freq,lo_offset)$/);
      sink = { ...sink, ...command };
      return sink;
    });
    expect(states.filter(({ freq, gain }) => freq === capped && gain > 10)).toEqual([]);
    const named = (some) => changes(some.map(({ freq, gain }) => `${freq} ${gain}`));
    const [reached, chosen] = [named(states), named(sent.choice)];
    expect(chosen.join()).toMatch(/868100000 10,\d+ 40/);
    expect(chosen.join()).toMatch(/ 40,868100000 10/);
    expect(reached.reduce((left, state) => left.slice(Number(state === left[0])), chosen)).toEqual([]);
    const retunes = (lo_offset) => changes(sent.choice.map(({ freq }) => freq)).map((freq) => ({ freq, lo_offset }));
    expect(sent.command.filter(({ freq }) => freq)).toEqual(retunes(2e6));
    expect(sent.rx_command).toEqual(retunes(-1e6));
  });

  test("makes Node's choices among rates", () => {
    const rates = [
      [-5, 4],
      [3, 1],
    ];
    const node = loadCore().open({
      ...{ channels: 3, powersDbm: [0, 10], seed: 7, utility: { shape: "delivery", pricePerMw: 0.01 } },
      rates: rates.map(([minSinrDb, airtime]) => ({ minSinrDb, airtime })),
    });
    const actions = [node.select()];
    const messages = Array.from({ length: 100 }, (_, slot) => {
      const delivered = (actions[slot] + slot) % 3 > 0;
      node.feedbackAck(delivered);
      actions.push(node.select());
      return ["ack", "value", delivered, true];
    });
    const { choice } = drive({ settings: { ...settings, rates }, messages });
    expect(choice.map(({ channel, level, rate }) => 4 * channel + 2 * level + rate)).toEqual(actions);
    expect(new Set(choice.map(({ rate }) => rate)).size).toBe(2);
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
    ["[1e9], [0], rates=[(3,)]", "must be a pair"],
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
    expect(on(-20, 0).length).toBeGreaterThan(10);
    expect(on(spellSlots / 2, spellSlots).length / late.length).toBeLessThan(0.05);
    expect(meanSinrDb(late) - meanSinrDb(on(0, spellSlots))).toBeGreaterThan(10);
  }
});

describe("the folder for Companion's blocks", () => {
  /** Later releases are stood in for by what they add: gr.paths, and another version number. */
  function folderUnder(version, ownBlock, more = {}) {
    const user = mkdtempSync(join(home, "user-"));
    mkdirSync(join(user, ".grc_gnuradio"));
    writeFileSync(join(user, ".grc_gnuradio", ownBlock), "");
    const paths = `gr.paths = types.SimpleNamespace(persistent=lambda: "${user}/state")`;
    const script = [
      "import runpy, types; from gnuradio import gr",
      `gr.version = lambda: "${version}"; ${version === "3.10.5.1" ? "gr.paths = None" : paths}`,
      `runpy.run_path("${PORT}/blocks_dir.py", run_name="__main__")`,
    ];
    return relative(
      user,
      mustRun(PYTHON, ["-c", script.join("\n")], { env: { ...env, HOME: user, ...more }, cwd: user }).trim(),
    );
  }

  test.each([
    ["3.10.5.1", "mine.block.yml", ".grc_gnuradio"],
    ["3.10.11.0", "mine.block.yml", "state"],
    ["3.10.12.0", "airbandit_selector.block.yml", "state"],
    ["3.10.12.0", "mine.block.yml", ".grc_gnuradio"],
  ])("of %s, with %s in the old one, is %s", (version, ownBlock, folder) => {
    expect(folderUnder(version, ownBlock)).toBe(folder);
  });

  test("is GRC_HIER_PATH, if that is set", () => {
    expect(folderUnder("3.10.12.0", "notes", { GRC_HIER_PATH: join(home, "hier") })).toBe("../hier");
  });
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
      "while graph.debug.num_messages() < 2: time.sleep(0.01)",
      "graph.stop(); graph.wait(); print(graph.debug.get_message(1))",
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
