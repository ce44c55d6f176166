// The core's own sender and receiver: what is simulated is what is flashed.

import type { Core } from "../../core/core.js";
import type { LinkReceiver, LinkSender } from "../../core/link.js";
import { loadCore } from "../../core/modules.js";
import { subSeed } from "../../support/random.js";
import { type CorePolicy, openInAny } from "../core-policy.js";
import type { Outcome, PolicyContext } from "../policy.js";
import type { LinkEnds } from "./ends.js";

/** Receivers have instances of their own, as they share nothing with their senders but the air. */
const cores: Core[] = [];

export class CoreLink implements LinkEnds {
  private readonly sender: LinkSender;
  private readonly receiver: LinkReceiver;
  private readonly givesRewards: boolean;

  constructor(
    private readonly policy: CorePolicy,
    { channels, rates, seed, feedback }: PolicyContext,
  ) {
    const linkId = subSeed(seed, "link id");
    this.givesRewards = feedback === "reward";
    this.sender = policy.node.openSender(linkId);
    this.receiver = openInAny(
      cores,
      () => loadCore("large"),
      (core) => core.openReceiver({ channels, rates: rates.length, linkId }),
    );
  }

  select(): number {
    return this.sender.select();
  }

  idle(): void {
    this.sender.select();
    this.policy.node.feedbackIdle();
  }

  header(): number {
    return this.sender.header();
  }

  listen(): number {
    return this.receiver.listen();
  }

  heard(header: number): void {
    this.receiver.heard(header);
  }

  feedback(action: number, outcome: Outcome): void {
    // A reward alone does not say that the ACK failed to come.
    if (this.givesRewards && !outcome.delivered) this.policy.node.feedbackLost();
    else this.policy.feedback(action, outcome);
  }

  /** What the learner would choose, which the link may put off. */
  probabilities(): number[] {
    return this.policy.probabilities();
  }

  close(): void {
    this.receiver.close();
    this.policy.close();
  }
}
