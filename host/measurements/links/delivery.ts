import { InputError, type Warn } from "../../support/errors.js";
import { isMissing, parseCount, parseNumber, quote } from "../cells.js";
import { Column } from "../table/column.js";
import type { Header } from "../table/header.js";
import type { Skip } from "../table/skipped.js";

/** A receiver that counts duplicates reports a ratio above 1, but not above this. */
const MOST_WITH_DUPLICATES = 2;
/** Counts that rise this many times running, on every link, are no coincidence. */
const LEAST_RISES = 3;
const YES = /^(?:1(?:[.,]0+)?|true|yes|y)$/i;
const NO = /^(?:0(?:[.,]0+)?|-1|false|no|n)$/i;
const ARRIVED = /^(?:(?:crc[_ ]?)?ok|pass(?:ed)?|good|valid|success|received|delivered|ack(?:ed)?)$/i;
const FAILED =
  /^(?:(?:crc[_ ]?)?(?:bad|err(?:or)?|fail(?:ed|ure)?)|bad[_ ]crc|invalid|lost|missed|timeout|n(?:o[_ ]?)?ack)$/i;

/** What one row says of delivery. */
export interface Delivery {
  /** As written, which may be a percentage or a loss. NaN if the row does not say. */
  readonly share: number;
  /** Whether nothing in the row or the heading tells a fraction from a percentage. */
  readonly isBare: boolean;
  /** The packets that it stands for, or NaN. */
  readonly packets: number;
  readonly cell: string;
}

/** The number in a cell such as 0.98, 98% or 98/100: NaN if there is none, undefined if it can be no share. */
export function parseShare(cell: string): number | undefined {
  const [part, whole] = cell.includes("/") ? cell.split("/").map((count) => parseCount(count.trim())) : [];
  const value = whole > 0 ? part / whole : parseNumber(cell.endsWith("%") ? cell.slice(0, -1).trim() : cell);
  return (value >= 0 && value <= 100) || isMissing(cell) ? value : undefined;
}

/** 1 if a packet arrived whole, 0 if not, NaN if that is unknown, undefined if the cell says no such thing. */
export function parseOutcome(cell: string, heading: string): number | undefined {
  // A packet forwarder's "stat" is 1, −1, or 0 for a packet that has no CRC.
  if (isMissing(cell) || /^(?:no[_ ]crc|undef)$/i.test(cell) || (cell === "0" && /\bstat$/.test(heading))) {
    return Number.NaN;
  }
  if (ARRIVED.test(cell) || FAILED.test(cell)) return Number(ARRIVED.test(cell));
  if (!YES.test(cell) && !NO.test(cell)) return undefined;
  return Number(YES.test(cell) !== /err|lost|bad|fail/i.test(heading));
}

/** A table's delivery ratios, in whichever way it gives them. Fractions are told from percentages by all together. */
export class DeliveryColumn {
  private readonly shares = new Column(Float64Array);
  private readonly bare = new Column(Uint8Array);
  readonly packets = new Column(Float32Array);
  private readonly isLoss: boolean;
  private readonly inPercent: boolean;
  private fractions = 0;
  private aboveOne = 0;
  private largest = { share: 0, cell: "", line: 0 };

  constructor(
    private readonly path: string,
    private readonly header: Header,
  ) {
    this.isLoss = header.columns.loss !== undefined;
    this.inPercent = /%|percent|pct/i.test(header.headingOf(this.isLoss ? "loss" : "delivery"));
  }

  parse(cellAt: (column: number | undefined) => string): Delivery | Skip {
    const { columns } = this.header;
    if (columns.crc !== undefined) {
      const cell = cellAt(columns.crc);
      const share = parseOutcome(cell, this.header.headingOf("crc"));
      if (share === undefined) return { reason: "the outcome is not like 1 or 0, ok or bad", unreadable: cell };
      return { share, isBare: false, packets: 1, cell };
    }
    if (columns.received !== undefined || columns.lost !== undefined) {
      return countedDelivery([columns.sent, columns.received, columns.lost].map(cellAt));
    }
    const cell = cellAt(columns.delivery ?? columns.loss);
    const value = parseShare(cell);
    if (value === undefined) {
      return { reason: `the ${this.name} is not a fraction or a percentage`, unreadable: cell };
    }
    const isQuotient = cell.includes("/");
    const isPercent = !isQuotient && (this.inPercent || cell.endsWith("%"));
    const packets = parseCount(cellAt(columns.sent));
    return { share: isPercent ? value / 100 : value, isBare: !isPercent && !isQuotient, packets, cell };
  }

  push({ share, isBare, packets, cell }: Delivery, line: number): void {
    this.shares.push(share);
    this.bare.push(isBare ? 1 : 0);
    this.packets.push(packets);
    if (share > 1) this.aboveOne++;
    else if (isBare && share > 0) this.fractions++;
    if (share > this.largest.share) this.largest = { share, cell, line };
  }

  /** Each row's delivery ratio, from 0 to 1, or NaN. */
  ratios(warn: Warn): Float64Array {
    const shares = this.fromZeroToOne(warn);
    return this.isLoss ? shares.map((loss) => 1 - loss) : shares;
  }

  /** Points out counts that rise from each row of a link to its next, as a radio's own counters do. */
  warnOfTotals(linkOf: (row: number) => number, warn: Warn): void {
    const latest = new Map<number, number>();
    let rises = 0;
    for (const [row, packets] of this.packets.values().entries()) {
      const before = latest.get(linkOf(row));
      if (!(packets > (before ?? -1))) return;
      if (before !== undefined) rises++;
      latest.set(linkOf(row), packets);
    }
    if (rises < LEAST_RISES) return;
    warn(
      `${this.path}: each row's counts were read as its own, but they rise like running totals; if so, give the differences`,
    );
  }

  private get name(): string {
    return this.isLoss ? "loss rate" : "delivery ratio";
  }

  private fromZeroToOne(warn: Warn): Float64Array {
    const shares = this.shares.values();
    const { share, cell, line } = this.largest;
    const found = `${this.path}, line ${line}: the ${this.name} ${quote(cell)}`;
    if (this.inPercent && !this.isLoss && share > 0 && share <= 0.01) {
      warn(`${found} is the largest, and was read as a percentage; if these are fractions, take % out of the heading`);
    }
    if (this.aboveOne === 0) return shares;
    if (this.isLoss) warn(`${found} is above 1, so all were read as percentages; put % in the heading to confirm it`);
    else if (share <= MOST_WITH_DUPLICATES) {
      warn(`${found} is above 1; all such ratios (${this.aboveOne}) were taken as 1`);
      return shares.map((ratio) => Math.min(ratio, 1));
    } else if (this.aboveOne <= this.fractions) {
      const advice = "correct it, or put % in the heading if all are percentages";
      throw new InputError(`${found} is above 1, but most are not; ${advice}`);
    }
    const bare = this.bare.values();
    return shares.map((ratio, row) => Math.min(bare[row] === 1 ? ratio / 100 : ratio, 1));
  }
}

/** From two of the packets sent, received and lost. The third cell is empty. */
function countedDelivery(cells: readonly string[]): Delivery | Skip {
  const bad = cells.find((cell) => !isMissing(cell) && Number.isNaN(parseCount(cell)));
  if (bad !== undefined) return { reason: "a count of packets is not a whole number", unreadable: bad };
  const [sent, received, lost] = cells.map(parseCount);
  const packets = Number.isNaN(sent) ? received + lost : sent;
  const arrived = Number.isNaN(received) ? sent - lost : received;
  const cell = `${arrived} of ${packets}`;
  if (arrived < 0 || arrived > MOST_WITH_DUPLICATES * packets) {
    return { reason: "more packets were received or lost than sent", unreadable: cells.filter(Boolean).join(", ") };
  }
  return { share: arrived / packets, isBare: false, packets, cell };
}
