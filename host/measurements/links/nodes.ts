import type { Warn } from "../../support/errors.js";
import { isMissing, quote } from "../cells.js";
import { LIMITS, overLimit } from "../limits.js";
import { howToChoose } from "../roles.js";
import { Column, Register } from "../table/column.js";
import type { Header } from "../table/header.js";
import type { Skip } from "../table/skipped.js";
import { deviceAddress } from "./lorawan.js";

const naturalOrder = new Intl.Collator("en", { numeric: true }).compare;

const NO_LINK: Skip = { reason: "the source or the destination is empty, so no single link is meant" };
const BROADCAST: Skip = { reason: "the destination is a broadcast address, so no single link is meant" };
const NO_UPLINK: Skip = { reason: "the frame is no LoRaWAN data uplink, so it names no device" };
const SELF_LINK: Skip = { reason: "the source is also the destination" };
const BROADCAST_ADDRESS = /^(?:broadcast|0xffff|ff(?:[-:]ff)+)$/i;
/** The names of the ends that a table has no column for. */
const SOLE = { source: "sender", destination: "receiver" } as const;

/** Indices into a table's nodes. */
interface Link {
  readonly source: number;
  readonly destination: number;
}

/** The nodes at the ends of each row's link. A name is text, be it a number, an address or a word. */
export class LinkEnds {
  private readonly names = new Register<string>();
  private readonly indexOfCell = new Map<string, number>();
  private readonly sources = new Column(Uint16Array);
  private readonly destinations = new Column(Uint16Array);
  private readonly sourceIsFrame: boolean;
  private readonly destinationPrefix: string;

  constructor(
    private readonly path: string,
    private readonly header: Header,
  ) {
    const { source, destination } = header.columns;
    this.sourceIsFrame = header.isNamed(source, "frame") && header.cells(source).some(deviceAddress);
    // Devices and gateways may each be numbered from 1.
    const devices = new Set(header.isNamed(source, "device", "node") ? header.cells(source) : []);
    const clash = header.cells(destination).some((cell) => /^\d+$/.test(cell) && devices.has(cell));
    this.destinationPrefix = clash && /g.*w/i.test(header.headingOf("destination")) ? "gateway " : "";
  }

  parse(sourceCell: string, destinationCell: string): Link | Skip {
    const { columns } = this.header;
    const sender = this.sourceIsFrame ? deviceAddress(sourceCell) : sourceCell;
    if (sender === undefined) return NO_UPLINK;
    if (BROADCAST_ADDRESS.test(destinationCell)) return BROADCAST;
    const source = this.indexOf(columns.source === undefined ? SOLE.source : sender);
    const receiver = destinationCell && this.destinationPrefix + destinationCell;
    const destination = this.indexOf(columns.destination === undefined ? SOLE.destination : receiver);
    if (source < 0 || destination < 0) return NO_LINK;
    return source === destination ? SELF_LINK : { source, destination };
  }

  push({ source, destination }: Link): void {
    this.sources.push(source);
    this.destinations.push(destination);
  }

  /** The names in natural order, and each row's ends as indices into those. */
  sorted(warn: Warn): { nodes: string[]; sources: Uint16Array; destinations: Uint16Array } {
    this.warnOfLookalikes(warn);
    for (const end of ["source", "destination"] as const) {
      if (!this.header.isOpen(end)) continue;
      const how = this.header.unread().length > 0 ? `; if there is one, use ${howToChoose({ [end]: "HEADING" })}` : "";
      warn(`${this.path}: no ${end} column was found, so all rows share one ${SOLE[end]}${how}`);
    }
    const { keys, places } = this.names.sorted(naturalOrder);
    const [sources, destinations] = [this.sources, this.destinations].map((ends) =>
      ends.values().map((at) => places[at]),
    );
    return { nodes: keys, sources, destinations };
  }

  /** The index of the node that a cell names, or −1 if it names none. */
  private indexOf(cell: string): number {
    let index = this.indexOfCell.get(cell);
    if (index === undefined) {
      // Where a column has empty cells, pandas writes its whole numbers as 7.0.
      const name = cell.normalize("NFKC").replace(/^(\d+)[.,]0$/, "$1");
      index = isMissing(name) || name === "*" ? -1 : this.names.indexOf(name);
      if (index >= LIMITS.nodes) throw overLimit(this.path, LIMITS.nodes, "nodes");
      this.indexOfCell.set(cell, index);
    }
    return index;
  }

  /** Points out the first two names that look like one name typed in two ways. */
  private warnOfLookalikes(warn: Warn): void {
    const byLook = new Map<string, string>();
    for (const name of this.names.keys) {
      const look = name.toLowerCase().replace(/\s|[.,]$/g, "");
      const other = byLook.get(look);
      if (other !== undefined) {
        warn(`${this.path}: ${quote(other)} and ${quote(name)} count as two nodes; if they are one, spell them alike`);
        return;
      }
      byLook.set(look, name);
    }
  }
}
