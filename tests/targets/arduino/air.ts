// The air between boards, in true milliseconds. A packet is heard only by a radio that listens on its frequency and
// rate from before its start until after its end.

import { airtimeMs } from "../../../host/scenarios/profile-plan.js";
import { Random } from "../../../host/support/random.js";

const [RX_TIMEOUT, INVALID_OUTPUT_POWER, ASLEEP] = [-6, -13, -707];
/** Retuning, and turning to send or listen, take this long. */
const SWITCH_MS = 2;

export class Air {
  nowMs = 0;
  stations = [];
  /** Packets that a radio has handed to its sketch. */
  arrivals = 0;
  random = new Random(1);
  /** A test may replace each of these at any time. */
  snrAt0DbmDb = 0;
  jammed = (_khz) => false;
  reading = (snrDb) => Math.min(snrDb, 10);
  maxDbm = 22;

  constructor(profile) {
    this.profile = profile;
  }

  /** Switches a board on. Its millis() starts at `clockMs`, and runs fast by `ppm`. */
  add(board, { ppm = 0, clockMs = 0 } = {}) {
    const [speed, onMs] = [1 + ppm / 1e6, this.nowMs];
    const station = { board, speed, clock: (ms) => clockMs + (ms - onMs) * speed, awake: true, lines: [], sent: [] };
    this.stations.push(Object.assign(station, { unfinished: "", dueMs: onMs, reply: Buffer.alloc(0) }));
    return station;
  }

  async remove(station) {
    this.stations = this.stations.filter((other) => other !== station);
    await station.board.off();
  }

  async run(forMs) {
    const endMs = this.nowMs + forMs;
    for (;;) {
      const next = this.stations.reduce((first, station) => (station.dueMs < first.dueMs ? station : first));
      this.nowMs = Math.min(next.dueMs, endMs);
      if (next.dueMs > endMs) return;
      if (next.reply === undefined) this.serve(next, next.request);
      else await this.resume(next);
    }
  }

  async resume(station) {
    const { request, printed, busyMs } = await station.board.resume(station.reply, station.clock(this.nowMs));
    this.print(station, printed);
    Object.assign(station, {
      request,
      reply: undefined,
      listening: undefined,
      dueMs: this.nowMs + busyMs / station.speed,
    });
  }

  print(station, text) {
    const lines = (station.unfinished + text).split("\r\n");
    station.unfinished = lines.pop();
    station.lines.push(...lines.map((line) => ({ atMs: this.nowMs, text: line })));
  }

  answer(station, result, afterMs = 0, bytes = Buffer.alloc(0)) {
    const head = Buffer.of(0, 0, 0, 0, bytes.length);
    head.writeInt32LE(result | 0);
    Object.assign(station, { reply: Buffer.concat([head, bytes]), dueMs: this.nowMs + afterMs });
  }

  serve(station, request) {
    const [call, argument, bytes] = [String.fromCharCode(request[0]), request.readInt32LE(1), request.subarray(6)];
    if (!station.awake && "fprTR".includes(call)) return this.answer(station, ASLEEP);
    const set = (key, value, afterMs) => {
      station[key] = value;
      this.answer(station, 0, afterMs);
    };
    const named = (rate) => (rate.spreadingFactor ?? 1000 * rate.bitRateKbps) === argument;
    const calls = {
      m: () => this.answer(station, Math.floor(station.clock(this.nowMs))),
      D: () => this.answer(station, 0, (argument >>> 0) / station.speed),
      P: () => this.answer(station, this.print(station, bytes.toString())),
      w: () => set("awake", argument === 1),
      f: () => set("khz", argument, SWITCH_MS),
      p: () => (argument > this.maxDbm ? this.answer(station, INVALID_OUTPUT_POWER) : set("dbm", argument)),
      r: () => set("rate", this.profile.rates.find(named)),
      s: () => this.answer(station, Math.round(4 * this.reading(station.snrDb))),
      // RadioLib's nRF24 driver knows no airtime.
      a: () => this.answer(station, station.rate.kind === "lora" ? 1000 * airtimeMs(station.rate, argument) : 0),
      n: () => this.answer(station, this.random.below(256)),
      // RadioLib's SX128x takes a timeout in microseconds, and hears no frame that is longer than the last it sent.
      x: () => set("isSx128x", true),
      // Its nRF24 skips as many bytes of a frame as it takes a status to have.
      k: () => set("skippedBytes", argument),
      T: () => this.transmit(station, bytes),
      R: () => {
        station.listening = { sinceMs: this.nowMs + SWITCH_MS, capacity: bytes[0] };
        this.answer(station, RX_TIMEOUT, (station.isSx128x ? argument / 1000 : argument + 1) / station.speed);
      },
    };
    calls[call]();
  }

  transmit(station, bytes) {
    const { khz, rate, dbm } = station;
    const lengthMs = airtimeMs(rate, bytes.length);
    station.sent.push({ atMs: this.nowMs, lengthMs, bytes: bytes.length, khz, dbm, rate: rate.name });
    this.answer(station, 0, SWITCH_MS + lengthMs);
    if (this.jammed(khz)) return;
    for (const other of this.stations) {
      const { listening } = other;
      if (listening === undefined || other.khz !== khz || other.rate !== rate) continue;
      if (listening.sinceMs > this.nowMs + SWITCH_MS || other.dueMs < station.dueMs) continue;
      if (other.isSx128x && bytes.length > other.sent.at(-1)?.bytes) continue;
      const snrDb = this.snrAt0DbmDb + dbm + this.random.between(-1, 1);
      if (snrDb < rate.minSinrDb) continue;
      this.arrivals++;
      Object.assign(other, { snrDb, listening: undefined });
      this.answer(other, 0, SWITCH_MS + lengthMs, bytes.subarray(other.skippedBytes, listening.capacity));
    }
  }
}
