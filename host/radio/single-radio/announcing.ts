// How a baseline that adapts agrees with its receiver. Unlike the core's ends, these share a slot number for free.

import { hash, subSeed } from "../../support/random.js";
import { type Outcome, type Policy, type PolicyContext, SILENT } from "../policy.js";
import { type LinkEnds, stopOf } from "./ends.js";

/** Packets for which both ends wait at the announced stop: as many as `agility` loses before it leaves a channel. */
const PATIENCE_PACKETS = 3;

/** The last stop that an end knows to have been announced, and the slot from which it is given up. */
interface Appointment {
  stop: number;
  endSlot: number;
}

/**
 * Each packet names the stop at which the policy wants to be next. Both ends wait there for a while, and then hop
 * together at the most robust rate until a packet gets through. The policy is told only of the actions that it chose.
 */
export class AnnouncingLink implements LinkEnds {
  readonly probabilities: Policy["probabilities"];
  private readonly hopKey: number;
  private readonly patienceSlots: number;
  private readonly senders: Appointment = { stop: 0, endSlot: 0 };
  private readonly receivers: Appointment = { stop: 0, endSlot: 0 };
  private slot = -1;
  /** The policy's action that has yet to be played. */
  private wish: number | undefined;
  /** The stop of the policy's last action. */
  private lastStop = -1;
  private playsWish = false;
  private announced = 0;

  constructor(
    private readonly policy: Policy,
    private readonly context: PolicyContext,
  ) {
    const { central, seed } = context;
    this.probabilities = policy.probabilities?.bind(policy);
    this.hopKey = subSeed(seed, "meeting hops");
    this.patienceSlots = Math.ceil(PATIENCE_PACKETS / (central?.network.links[central.link].dutyCycle ?? 1));
  }

  select(): number {
    this.slot++;
    const wish = this.wish ?? this.policy.select();
    if (wish === SILENT) return SILENT;
    const here = this.stopFor(this.senders);
    const wished = stopOf(this.context, wish);
    this.playsWish = wished === here;
    this.wish = wish;
    this.announced = wished;
    if (!this.playsWish) return this.standIn(wish, here);

    // A policy that keeps moving is asked a slot ahead, so that no slot goes on announcing alone.
    const next = wished === this.lastStop ? SILENT : this.policy.select();
    this.lastStop = wished;
    this.wish = next === SILENT ? undefined : next;
    if (next !== SILENT) this.announced = stopOf(this.context, next);
    return wish;
  }

  idle(): void {
    this.slot++;
  }

  header(): number {
    return this.announced;
  }

  listen(): number {
    return this.stopFor(this.receivers);
  }

  heard(header: number): void {
    this.appoint(this.receivers, header);
  }

  feedback(action: number, outcome: Outcome): void {
    if (outcome.delivered) this.appoint(this.senders, this.announced);
    if (this.playsWish) this.policy.feedback?.(action, outcome);
  }

  close(): void {
    this.policy.close?.();
  }

  private appoint(end: Appointment, stop: number): void {
    end.stop = stop;
    end.endSlot = this.slot + 1 + this.patienceSlots;
  }

  private stopFor({ stop, endSlot }: Appointment): number {
    const { channels, rates } = this.context;
    return this.slot < endSlot ? stop : ((hash(this.hopKey, this.slot) >>> 0) % channels) * rates.length;
  }

  /** At the wished power while the ends are together, and at the top level while they search. */
  private standIn(wish: number, stop: number): number {
    const { levels } = this.context;
    const rates = this.context.rates.length;
    const level = this.slot < this.senders.endSlot ? Math.floor(wish / rates) % levels : levels - 1;
    return (Math.floor(stop / rates) * levels + level) * rates + (stop % rates);
  }
}
