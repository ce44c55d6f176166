import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, beforeAll, describe, expect, test } from "vitest";
import { PROCESSORS } from "../../host/firmware/export/arm.js";
import { ROOT, scratchFolder } from "../support/cli.js";
import { mustRun } from "../support/exports.js";
import { Air } from "./arduino/air.js";
import { sketchbook } from "./arduino/sketchbook.js";

const scratch = scratchFolder();
const HOUR_MS = 3_600_000;

let air: Air;
let book: Awaited<ReturnType<typeof sketchbook>>;
let boards: Record<string, () => unknown>;
let slotMs: number;

const switchOff = () => Promise.all((air?.stations ?? []).map((station) => air.remove(station)));
afterEach(switchOff);

function use(radio, itsSlotMs) {
  beforeAll(async () => {
    book = await sketchbook(join(scratch, `${itsSlotMs}`), radio);
    boards = { sender: book.native("Sender"), receiver: book.native("Receiver") };
    slotMs = itsSlotMs;
  });
}

/** Two boards whose clocks are 0.4% apart, as ceramic resonators can be. */
function pair({ sender = boards.sender, receiver = boards.receiver, clockMs = 0 } = {}) {
  air = new Air(book.profile);
  return [air.add(sender(), { ppm: 2000, clockMs }), air.add(receiver(), { ppm: -2000, clockMs })];
}

const slots = (count) => air.run(count * slotMs);
const texts = (station) => station.lines.map(({ text }) => text);
const shareOf = (values, wanted) => values.filter((value) => value === wanted).length / values.length;
const delivery = (sender, count) => shareOf(texts(sender).slice(-count), "delivered");
const rates = (sender) => sender.sent.map(({ rate }) => rate);
const withSlot = (ms) => ["1234, 0)", `1234, ${ms})`];

/** The greatest share of an hour that a board was on the air. */
function busiestShare({ sent }) {
  const hourFrom = (fromMs) => sent.filter(({ atMs }) => atMs >= fromMs && atMs < fromMs + HOUR_MS);
  return Math.max(...sent.map(({ atMs }) => hourFrom(atMs).reduce((sum, one) => sum + one.lengthMs, 0))) / HOUR_MS;
}

async function slotsToMeet(sender, limit) {
  const before = sender.lines.length;
  let count = 0;
  for (; !texts(sender).slice(before).includes("delivered") && count < limit; count++) await slots(1);
  return count;
}

describe("on LoRa", () => {
  use("lora-eu868", 134_667);

  test("a near link takes the quickest rate, and delivers as a jammer roams and millis() wraps", async () => {
    const [sender, receiver] = pair({ clockMs: 2 ** 32 - 300 * slotMs });
    await slots(100);
    expect(sender.lines[0]).toEqual({ text: "delivered", atMs: expect.closeTo(0, -4) });
    expect(shareOf(rates(sender).slice(-50), "SF7")).toBeGreaterThan(0.8);
    for (let move = 0; move < 4; move++) {
      const jammedKhz = sender.sent.at(-1).khz;
      air.jammed = (khz) => Math.abs(khz - jammedKhz) <= 200;
      await slots(100);
    }
    expect(sender.lines.length).toBeGreaterThan(499);
    expect(delivery(sender, 400)).toBeGreaterThan(0.85);
    const acknowledged = texts(sender).flatMap((text, at) => (text === "delivered" ? [`${at + 1}`] : []));
    expect(texts(receiver)).toEqual(expect.arrayContaining(acknowledged));
  });

  test("a far link delivers at a slow rate, within the duty cycle", async () => {
    const [sender] = pair({
      sender: book.native("Sender", ["uint32_t count = 0", "uint8_t count[13]"], ["count++", "count[0]++"]),
    });
    air.snrAt0DbmDb = -32;
    await slots(150);
    expect(delivery(sender, 80)).toBeGreaterThan(0.8);
    expect(busiestShare(sender)).toSatisfy((share) => share > 0.009 && share < 0.01);
  });

  test("a shorter slot leaves out the rates that would break the duty cycle", async () => {
    const [sender] = pair({
      sender: book.native("Sender", withSlot(20_000)),
      receiver: book.native("Receiver", withSlot(20_000)),
    });
    air.snrAt0DbmDb = -25;
    await air.run(HOUR_MS);
    expect(delivery(sender, 80)).toBeGreaterThan(0.8);
    air.jammed = () => true;
    await air.run(HOUR_MS);
    expect(rates(sender).filter((rate) => !["SF7", "SF8", "SF9"].includes(rate))).toEqual([]);
    expect(busiestShare(sender)).toBeLessThan(0.01);
  });

  test("the reading comes back in the ACK, and getSNR()'s errors do not", async () => {
    const printing = [
      /println\(state ==.*/,
      "println(state < 0 ? state : isnan(sender.snrDb()) ? 99 : lround(sender.snrDb()));",
    ];
    const [sender] = pair({ sender: book.native("Sender", printing) });
    for (const [readingDb, printed] of [
      [7, "7"],
      [-3, "-3"],
      [-20, "99"],
      [-25, "99"],
    ]) {
      air.reading = () => readingDb;
      await slots(10);
      expect(texts(sender).findLast((text) => text !== "-504")).toBe(printed);
    }
  });

  test("a receiver takes nothing from another link", async () => {
    const [sender, receiver] = pair({ receiver: book.native("Receiver", ["1234", "1235"]) });
    await slots(150);
    expect(air.arrivals).toBeGreaterThan(0);
    expect([receiver.lines, receiver.sent, delivery(sender, 150)]).toEqual([[], [], 0]);
  });

  test("a level that the chip lacks, a slot that no rate fits and too much data are errors", async () => {
    const [sender, receiver] = pair({ receiver: book.native("Receiver", withSlot(1000)) });
    air.maxDbm = 13;
    await air.run(500);
    expect([texts(sender), texts(receiver)]).toEqual([
      ["cannot start: -13"],
      [expect.stringMatching(/start: -300\d\d/)],
    ]);
    await switchOff();
    const [greedy] = pair({
      sender: book.native("Sender", ["sizeof count", "14"], [/println\(state ==.*/, "println(state); delay(999);"]),
    });
    await air.run(500);
    expect([texts(greedy), greedy.sent]).toEqual([["-4"], []]);
  });

  test("the core fuses nothing under link-time optimisation, with no flag to say so", () => {
    const main = join(scratch, "main.c");
    writeFileSync(
      main,
      "#include <airbandit.h>\nint run(int node) { return airbandit_init() + airbandit_sender_select(node); }",
    );
    const flags = [
      "-Os",
      "-flto",
      "-std=gnu11",
      ...PROCESSORS.m4f.flags,
      "-nostartfiles",
      "-Wl,-e,run",
      `-I${book.src}`,
    ];
    mustRun("arm-none-eabi-gcc", [...flags, main, join(book.src, "airbandit.c"), "-o", `${main}.elf`]);
    const code = mustRun("arm-none-eabi-objdump", ["-d", `${main}.elf`]);
    expect(code).toContain("vmul.f32");
    expect(code).not.toMatch(/\bvfn?m[as]/);
  });

  test("two Megas built by the Arduino tools talk, and leave a jammed channel", async () => {
    // The emulator spends its time in delay(), so the slot is the shortest that the duty cycle allows.
    const deskMs = 6000;
    const [sender] = pair({
      sender: book.mega("Sender", withSlot(deskMs)),
      receiver: book.mega("Receiver", withSlot(deskMs)),
    });
    await air.run(20 * deskMs);
    expect(delivery(sender, 20)).toBeGreaterThan(0.8);
    const jammedKhz = sender.sent.at(-1).khz;
    air.jammed = (khz) => khz === jammedKhz;
    await air.run(30 * deskMs);
    expect(delivery(sender, 20)).toBeGreaterThan(0.8);
  });
});

describe("with packets that fill a third of the slot", () => {
  const radio = join(scratch, "slow.yaml");
  const eu868 = readFileSync(join(ROOT, "profiles/lora-eu868.yaml"), "utf8");
  writeFileSync(radio, eu868.replace(/^(dutyCycle|.*name: SF(?!12)).*\n/gm, "").replace("Bytes: 20", "Bytes: 11"));
  use(radio, 3525);
  const LIMIT = 400;

  test.each([0, 1, 2, 3, 4, 5, 6, 7])("they meet again after a reboot at %i eighths of a slot", async (eighths) => {
    air = new Air(book.profile);
    let [sender, receiver] = [air.add(boards.sender()), air.add(boards.receiver())];
    await slots(20);
    await air.remove(sender);
    await slots(3 + eighths / 8);
    sender = air.add(boards.sender());
    const first = await slotsToMeet(sender, LIMIT);
    await air.remove(receiver);
    await slots(3 + eighths / 8);
    air.add(boards.receiver());
    const second = await slotsToMeet(sender, LIMIT);
    expect(Math.max(first, second)).toBeLessThan(LIMIT);
    await slots(20);
    expect(delivery(sender, 20)).toBeGreaterThan(0.85);
  });

  test("they meet again after hours out of reach", async () => {
    const [sender] = pair();
    await slots(20);
    air.jammed = () => true;
    await air.run(2 * HOUR_MS);
    air.jammed = () => false;
    expect(await slotsToMeet(sender, LIMIT)).toBeLessThan(LIMIT);
    await slots(30);
    expect(delivery(sender, 20)).toBeGreaterThan(0.85);
  });
});

describe("on an SX1280", () => {
  use("ieee802154", 62);

  test("a link delivers, for all its driver's odd ways", async () => {
    const [sender] = pair();
    air.snrAt0DbmDb = 20;
    await slots(200);
    expect(delivery(sender, 100)).toBeGreaterThan(0.9);
  });
});

describe("on an nRF24L01+, which gives no reading", () => {
  use("nrf24l01", 62);

  test("a sender that starts late is found, and finds the level that it needs", async () => {
    air = new Air(book.profile);
    air.snrAt0DbmDb = 15;
    air.add(boards.receiver(), { ppm: 2000 });
    await air.run(10_000);
    const sender = air.add(boards.sender());
    await slots(1000);
    expect(delivery(sender, 200)).toBeGreaterThan(0.85);
  });

  test("a packet in one slot of a hundred stays in step, though the clocks part by 0.4 of a slot in between", async () => {
    const [sender] = pair({
      sender: book.native("Sender", ["count++;", "if (++count > 200) delay(99 * sender.slotMs());"]),
    });
    air.snrAt0DbmDb = 40;
    await slots(200 + 60 * 100);
    expect(delivery(sender, 30)).toBeGreaterThan(0.85);
  });
});
