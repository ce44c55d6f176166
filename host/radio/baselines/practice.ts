// What radios do today.

import { Random } from "../../support/random.js";
import { argMax } from "../../support/statistics.js";
import { modeCount } from "../network.js";
import type { Outcome, Policy, PolicyContext, Strategy } from "../policy.js";
import { ADR } from "./adr.js";
import { AGILITY, BLACKLIST } from "./channel-rules.js";
import { KnownModes, strongestMode } from "./known-modes.js";
import { MINSTREL } from "./minstrel.js";

const SCAN_PERIOD_SLOTS = 100;
const SCAN_READINGS = 8;
/** Another channel must be this much quieter, as a ratio: 3 dB. */
const SCAN_HYSTERESIS = 2;
const FADE_MARGIN_DB = 3;
const SINR_SMOOTHING = 0.2;
const ACKS_BEFORE_STEP_DOWN = 20;

/** Open-loop where the utility always wants more SINR; else the least mode that keeps a margin, or keeps delivering. */
class PowerControl {
  private readonly modes: KnownModes;
  /** Modes from the weakest up, and the place among them that is in use. */
  private readonly ladder: readonly number[];
  private rung: number;
  private sinrAt0DbmDb = Number.NaN;
  private streak = 0;

  constructor(context: PolicyContext) {
    this.modes = new KnownModes(context);
    this.ladder = this.modes.ladder();
    this.rung = this.ladder.length - 1;
  }

  get mode(): number {
    return this.ladder[this.rung];
  }

  update({ delivered, sinrDb }: Outcome): void {
    const { earnsByDelivery, neededSinrDb, powersDbm } = this.modes;
    const hasTarget = !Number.isNaN(neededSinrDb[this.mode]);
    if (!earnsByDelivery && !hasTarget) return;
    const top = this.ladder.length - 1;
    if (!delivered) {
      this.streak = 0;
      this.rung = Math.min(top, this.rung + 1);
    } else if (hasTarget && !Number.isNaN(sinrDb)) {
      const reading = sinrDb - powersDbm[this.mode];
      const smoothed = this.sinrAt0DbmDb + SINR_SMOOTHING * (reading - this.sinrAt0DbmDb);
      this.sinrAt0DbmDb = Number.isNaN(smoothed) ? reading : smoothed;
      const enough = this.ladder.findIndex(
        (mode) => powersDbm[mode] >= neededSinrDb[mode] + FADE_MARGIN_DB - this.sinrAt0DbmDb,
      );
      this.rung = enough < 0 ? top : enough;
    } else if (earnsByDelivery && ++this.streak >= ACKS_BEFORE_STEP_DOWN) {
      this.streak = 0;
      this.rung = Math.max(0, this.rung - 1);
    }
  }
}

/** It hears every channel without losing a slot, which no learner here can. */
function scan(context: PolicyContext): Policy {
  const { channels } = context;
  const random = new Random(context.seed);
  const power = new PowerControl(context);
  const heardMw = new Float64Array(channels);
  let channel = random.below(channels);
  let slotsToScan = 1 + random.below(SCAN_PERIOD_SLOTS);
  return {
    select: (): number => channel * modeCount(context) + power.mode,
    feedback(_action: number, outcome: Outcome): void {
      power.update(outcome);
      if (--slotsToScan >= SCAN_READINGS) return;
      for (let other = 0; other < channels; other++) heardMw[other] += context.senseMw(other);
      if (slotsToScan > 0) return;
      const quietest = argMax(heardMw.map((powerMw) => -powerMw * random.between(1, 1.01)));
      if (heardMw[quietest] * SCAN_HYSTERESIS < heardMw[channel]) channel = quietest;
      heardMw.fill(0);
      slotsToScan = SCAN_PERIOD_SLOTS;
    },
  };
}

function fixed(context: PolicyContext): Policy {
  const action = ((context.central?.link ?? 0) % context.channels) * modeCount(context) + strongestMode(context);
  return { select: (): number => action };
}

function hopping(context: PolicyContext): Policy {
  const random = new Random(context.seed);
  const mode = strongestMode(context);
  return { select: (): number => random.below(context.channels) * modeCount(context) + mode };
}

export const PRACTICE: readonly Strategy[] = [
  { name: "fixed", summary: "Channels dealt out to the links in turn, at full power", create: fixed },
  { name: "hopping", summary: "A random channel each slot, at full power", create: hopping },
  {
    name: "scan",
    summary: "Every 100 slots, a free scan for the quietest channel; margin-based power control",
    create: scan,
  },
  AGILITY,
  BLACKLIST,
  ADR,
  MINSTREL,
];
