import { InputError, type Warn } from "../../support/errors.js";
import { isMissing, parseNumber, quote } from "../cells.js";
import { LIMITS, overLimit } from "../limits.js";
import { Column, Register } from "../table/column.js";

/** Files spell their channels in few ways, so each is parsed once. This bounds what an odd file can make us keep. */
const MOST_CACHED_CELLS = 4096;
const UNIT_STEPS = [1, 1e3, 1e6, 1e9];
/** A whole number under this is a channel's number, not its frequency. */
const LEAST_MHZ = 100;

/** Stands for every channel of the file, which are not known until it ends. */
export const ALL_CHANNELS: readonly number[] = [];

export interface SortedChannels {
  /** Ascending. */
  readonly numbers: number[];
  /** What `ofRow` gives for a row that is for all channels. */
  readonly all: Uint16Array;
  /** A row's channels, as indices into `numbers`. */
  ofRow(row: number): Uint16Array;
}

function channelsOfPart(part: string): number[] {
  const range = /^(\d+) ?[-–] ?(\d+)$/.exec(part);
  if (range === null) return [parseNumber(part.replace(/^ch(?:annel)? ?|\s?[kmg]?hz$/i, ""))];
  const [first, count] = [Number(range[1]), Number(range[2]) - Number(range[1]) + 1];
  return count < 1 || count > LIMITS.channels ? [Number.NaN] : Array.from({ length: count }, (_, step) => first + step);
}

/** The channels in a cell such as 11, 11.0, 11-26 or [11;12]: none if it is empty, undefined if it is unreadable. */
function channelsOf(cell: string): readonly number[] | undefined {
  if (/^(?:all|\*)$/i.test(cell)) return ALL_CHANNELS;
  const list = /^\[(.*)\]$/.exec(cell)?.[1].trim();
  if (isMissing(list ?? cell)) return [];
  const parts = list === undefined ? cell.split(";") : list.split(/[;, ]+/);
  if (parts.length > LIMITS.channels) return undefined;
  const channels = [...new Set(parts.flatMap((part) => channelsOfPart(part.trim())))];
  return channels.every((channel) => channel >= 0 && Number.isFinite(channel)) ? channels : undefined;
}

/** A table's channels: one or more for each row. */
export class ChannelColumn {
  private readonly cache = new Map<string, readonly number[]>();
  private readonly numbers = new Register<number>();
  /** The rows' channels one after another, as indices into `numbers`. */
  private readonly indices = new Column(Uint16Array);
  private readonly rowStarts = new Column(Uint32Array);
  private rowsForAll = 0;

  constructor(
    private readonly path: string,
    private readonly delimiter: string,
  ) {
    this.rowStarts.push(0);
  }

  /** The channels in a cell: none if it is empty, undefined if it is unreadable. */
  parse(cell: string, line: number): readonly number[] | undefined {
    const known = this.cache.get(cell);
    if (known !== undefined) return known;
    if (this.delimiter !== ";" && /^[1-9]\d{0,2},\d{3}$/.test(cell)) {
      const readings = `${cell.replace(",", "")} or ${cell.replace(",", ".")}`;
      throw new InputError(`${this.path}, line ${line}: the channel ${quote(cell)} could be ${readings}; write it so`);
    }
    const channels = channelsOf(cell);
    if (channels !== undefined && this.cache.size < MOST_CACHED_CELLS) this.cache.set(cell, channels);
    return channels;
  }

  push(channels: readonly number[]): void {
    for (const channel of channels) this.indices.push(this.numbers.indexOf(channel));
    this.rowStarts.push(this.indices.length);
    if (channels === ALL_CHANNELS) this.rowsForAll++;
    this.checkLimits();
  }

  /** `listed` are channels that the file names elsewhere. They count if some row is for all channels. */
  sorted(listed: readonly number[], warn: Warn): SortedChannels {
    if (this.rowsForAll > 0) for (const channel of listed) this.numbers.indexOf(channel);
    this.checkLimits();
    const { keys: numbers, places } = this.numbers.sorted((a, b) => a - b);
    this.warnOfLookalikes(numbers, warn);
    const [indices, starts] = [this.indices.values().map((index) => places[index]), this.rowStarts.values()];
    const all = Uint16Array.from(numbers.keys());
    const ofRow = (row: number): Uint16Array =>
      starts[row] === starts[row + 1] ? all : indices.subarray(starts[row], starts[row + 1]);
    return { numbers, all, ofRow };
  }

  private checkLimits(): void {
    const channels = this.numbers.keys.length;
    if (channels > LIMITS.channels) throw overLimit(this.path, LIMITS.channels, "channels");
    if (this.indices.length + this.rowsForAll * channels > LIMITS.linkSamples) {
      throw overLimit(this.path, LIMITS.linkSamples, "samples");
    }
  }

  /** Points out the first two frequencies that differ only in their unit, or as a 32-bit float's digits do. */
  private warnOfLookalikes(ascending: readonly number[], warn: Warn): void {
    for (const [at, low] of ascending.entries()) {
      const isAlike = (high: number): boolean => UNIT_STEPS.some((step) => Math.abs(high / (low * step) - 1) < 1e-7);
      const high = Number.isInteger(low) && low < LEAST_MHZ ? undefined : ascending.slice(at + 1).find(isAlike);
      if (high === undefined) continue;
      warn(`${this.path}: ${low} and ${high} count as two channels; if they are one, write them alike`);
      return;
    }
  }
}
