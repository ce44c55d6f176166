// The two ends of a link whose receiver hears one channel at a time. docs/link.md describes the protocol.

import { type CoreExports, ERRORS } from "./abi.js";
import { anyBits, checked } from "./errors.js";

export interface ReceiverSettings {
  readonly channels: number;
  /** Default: 1. */
  readonly rates?: number;
  /** Any 32-bit number, signed or not: the one that the sender was given. */
  readonly linkId: number;
}

/** A node as the sending end. Feedback goes to the node, as ever. */
export class LinkSender {
  /** Use `RadioNode.openSender` or `RadioNode.sender`. */
  constructor(
    private readonly abi: CoreExports,
    private readonly handle: number,
    /** How many bytes, from the lowest up, a header fills. */
    readonly headerBytes: number,
  ) {}

  /** Once in every slot, even one with nothing to send: the action to send with. */
  select(): number {
    return checked(this.abi.sender_select(this.handle), "select for the link");
  }

  /** What this slot's packet is to carry. */
  header(): number {
    return checked(this.abi.sender_header(this.handle), "get the header");
  }

  /** Listen-before-talk found the channel busy, so this slot's packet was not sent. Report a loss next. */
  busy(): void {
    checked(this.abi.sender_busy(this.handle), "note a busy channel");
  }
}

export class LinkReceiver {
  /** Use `Core.openReceiver`. */
  constructor(
    private readonly abi: CoreExports,
    private readonly handle: number,
    readonly channels: number,
    readonly rates: number,
  ) {}

  /** Once in every slot: where to listen, as channel × rates + rate. */
  listen(): number {
    return checked(this.abi.receiver_listen(this.handle), "listen");
  }

  /** This slot's packet arrived. A header comes off the air, so a bad one is no exception: false, and send no ACK. */
  heard(header: number): boolean {
    const code = this.abi.receiver_heard(this.handle, anyBits(header, "the header"));
    return code !== ERRORS.badHeader.id && checked(code, "take the header") === 0;
  }

  close(): void {
    checked(this.abi.receiver_close(this.handle), "close the receiver");
  }
}
