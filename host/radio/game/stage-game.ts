// A network as a game in normal form.

import { Air, Reception } from "../air.js";
import { actionCount, modeCount, type Network } from "../network.js";
import { type CollisionPayoffs, payoffsFor } from "../payoffs/collisions.js";
import { Modes } from "../payoffs/modes.js";
import type { Payoffs } from "../payoffs/payoffs.js";
import { type Condition, MAX_SURVEYED_SLOTS, surveyConditions } from "./conditions.js";
import { ABSENT, type Game, type Profile } from "./game.js";

const MAX_REMEMBERED = 300_000;
/** What one call of `Payoffs.evaluate` costs, in the unit of `work`. */
const EVALUATION_WORK = 12;

/**
 * Every link sends in every slot. An action pays the simulator's expected payoff, averaged over the conditions that its
 * channel goes through in a run.
 */
export class StageGame implements Game {
  readonly actions: readonly number[];
  /** Whether gains or interferers change in a run, so that the game is an average. */
  readonly isAveraged: boolean;
  /** Steps of arithmetic so far. Searches stop by this, not by the clock, so that they always end alike. */
  work = 0;

  private readonly conditions: readonly (readonly Condition[])[];
  /** By link, for one channel. */
  private readonly evaluators: readonly (Payoffs | CollisionPayoffs)[];
  private readonly reception = new Reception(1);
  /** By link and action. */
  private readonly channelOf: readonly Int32Array[];
  /** By link. */
  private readonly modes: readonly Modes[];
  /** By receiver, then transmitter: 1 if it interferes. */
  private readonly hears: readonly Uint8Array[];
  private readonly radix: number;
  /** Payoffs by mode, for each link, channel and company met so far. Absent if keys would pass 2^53. */
  private readonly remembered: Map<number, Float64Array> | undefined;

  constructor(
    readonly network: Network,
    slots: number,
  ) {
    const { links, channelIds, utility, fading } = network;
    const surveyed = Math.min(slots, MAX_SURVEYED_SLOTS);
    // Over a run, fading that drifts takes the same values as fading that jumps.
    const air = new Air({ ...network, fading: fading && { ...fading, drifts: false } }, { seed: 0, slots: surveyed });
    this.actions = links.map(actionCount);
    this.hears = links.map((_, to) => {
      const hears = new Uint8Array(links.length);
      if (utility.form !== "interferenceFree")
        for (const from of air.model.heardAt?.(to) ?? links.keys()) hears[from] = 1;
      return hears.fill(0, to, to + 1);
    });
    this.conditions = surveyConditions(network, air, surveyed);
    this.isAveraged = this.conditions.some((own) => own.length > 1);
    this.evaluators = links.map((link) => payoffsFor(network, { ...link, channels: [0] }, air));
    this.channelOf = links.map((link) =>
      Int32Array.from(
        { length: actionCount(link) },
        (_, action) => link.channels[Math.floor(action / modeCount(link))],
      ),
    );
    this.modes = links.map((link) => new Modes(network, link));
    this.radix = 1 + Math.max(...links.map(modeCount));
    const keys = this.radix ** links.length * links.length * channelIds.length;
    this.remembered = keys < Number.MAX_SAFE_INTEGER ? new Map() : undefined;
  }

  payoffs(player: number, profile: Profile, out: Float64Array): void {
    const { channels } = this.network.links[player];
    const modes = this.actions[player] / channels.length;
    const company = this.company(profile);
    for (let index = 0; index < channels.length; index++) {
      out.set(this.byMode(player, channels[index], company[channels[index]], profile), index * modes);
    }
  }

  /** Makes the work of what follows independent of what was asked before. */
  forget(): void {
    this.remembered?.clear();
  }

  /** By channel: the links on it. */
  company(profile: Profile): number[][] {
    const company = this.conditions.map((): number[] => []);
    for (let link = 0; link < profile.length; link++) {
      if (profile[link] !== ABSENT) company[this.channelOf[link][profile[link]]].push(link);
    }
    this.work += profile.length + company.length;
    return company;
  }

  /** The sum of the payoffs of all the links on one channel. */
  channelWelfare(channel: number, company: readonly number[], profile: Profile): number {
    let welfare = 0;
    for (const link of company) {
      const payoffs = this.byMode(link, channel, company, profile);
      welfare += payoffs[profile[link] % payoffs.length];
    }
    return welfare;
  }

  /** What each of a link's modes would pay on a channel. `company` is the links on it, with or without this one. */
  byMode(link: number, channel: number, company: readonly number[], profile: Profile): Float64Array {
    const { remembered, radix } = this;
    const others = company.filter((from) => this.hears[link][from] === 1);
    this.work += 4 + company.length;
    if (remembered === undefined) return this.average(link, channel, others, profile);
    let key = 0;
    for (const from of others) key += radix ** from * (1 + (profile[from] % this.modes[from].cost.length));
    key = (key * profile.length + link) * this.conditions.length + channel;
    let payoffs = remembered.get(key);
    if (payoffs === undefined) {
      if (remembered.size === MAX_REMEMBERED) remembered.clear();
      payoffs = this.average(link, channel, others, profile);
      remembered.set(key, payoffs);
    }
    return payoffs;
  }

  private average(link: number, channel: number, others: readonly number[], profile: Profile): Float64Array {
    const { reception, network } = this;
    const evaluator = this.evaluators[link];
    const payoffs = new Float64Array(evaluator.expected.length);
    for (const { share, scene, steadyMw, frames } of this.conditions[channel]) {
      let noiseMw = steadyMw[link];
      let strongestMw = 0;
      reception.rivals[0] = [...frames[link]];
      for (const from of others) {
        const { radiatedMw, airtimeMs } = this.modes[from];
        const mode = profile[from] % radiatedMw.length;
        const meanMw = radiatedMw[mode] * scene.gainLinear(from, link, channel);
        if (network.aloha === undefined) {
          noiseMw += meanMw;
          strongestMw = Math.max(strongestMw, meanMw);
        } else {
          const rate = mode % network.links[from].rates.length;
          reception.rivals[0].push({ meanMw, drawnMw: meanMw, rate, airtimeMs: airtimeMs[mode], lag: 0 });
        }
      }
      reception.gainLinear[0] = reception.meanGainLinear[0] = scene.gainLinear(link, link, channel);
      reception.noiseMw[0] = reception.meanNoiseMw[0] = noiseMw;
      reception.strongestMw[0] = strongestMw;
      reception.deliveryRatio[0] = scene.deliveryRatio?.(link, channel) ?? 1;
      evaluator.evaluate(reception);
      for (let mode = 0; mode < payoffs.length; mode++) payoffs[mode] += share * evaluator.expected[mode];
      this.work +=
        (EVALUATION_WORK + others.length) * network.links[link].rates.length * (1 + reception.rivals[0].length);
    }
    return payoffs;
  }
}

/** Where the game is not the whole truth about its network, in words. */
export function stageGameNotes({ isAveraged, network }: StageGame): string[] {
  const comeAndGo = network.links.some(
    ({ joinSlot, leaveSlot, dutyCycle }) => joinSlot > 0 || Number.isFinite(leaveSlot) || dutyCycle < 1,
  );
  return [
    isAveraged &&
      "Gains or interferers change during a run. The game is their average, so links that follow the changes can beat its optimum and stay away from its equilibria.",
    comeAndGo && "In the game every link sends in every slot, though in this scenario some do not.",
  ].filter((note) => note !== false);
}
