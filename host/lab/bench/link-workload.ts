import type { StrategyName } from "../../core/abi.js";
import { checked } from "../../core/errors.js";
import { loadCore } from "../../core/modules.js";
import type { CoreCalls } from "./recording.js";
import { type FeedbackKind, Workload } from "./workload.js";

const LINK_ID = 1;

/**
 * The node is a link's sender. Its receiver has one radio, and runs in another module, where nothing is counted. The
 * air is the plain workload's, so the two differ by what the link adds.
 */
export class LinkWorkload extends Workload {
  private readonly far = loadCore("portable").abi;
  private receiver = -1;

  override open(abi: CoreCalls, strategy: StrategyName, kind: FeedbackKind, horizon: number): number {
    const node = super.open(abi, strategy, kind, horizon);
    checked(abi.sender_open(node, LINK_ID), "open a sender");
    this.receiver = checked(this.far.receiver_open(this.shape.channels, this.rates, LINK_ID), "open a receiver");
    return node;
  }

  override playSlot(abi: CoreCalls, node: number, slot: number, kind: FeedbackKind): void {
    const action = checked(abi.sender_select(node), "select");
    const header = checked(abi.sender_header(node), "get the header");
    const isThere =
      this.far.receiver_listen(this.receiver) === this.channelOf(action) * this.rates + (action % this.rates);
    const isHeard = isThere && this.decodes(slot, action) && this.far.receiver_heard(this.receiver, header) === 0;
    // A reward cannot tell the link of a miss.
    this.giveFeedback(abi, node, slot, action, isHeard || kind !== "reward" ? kind : "sinr", isHeard);
  }
}
