import { InputError } from "../../support/errors.js";
import { isMissing, parseNumber, quote } from "../cells.js";
import { LIMITS, overLimit } from "../limits.js";
import { Column, Register } from "../table/column.js";

/** Files spell their channels in few ways, so each is parsed once. This bounds what an odd file can make us keep. */
const MOST_CACHED_CELLS = 4096;

function channelsOfPart(part: string): number[] {
  const range = /^(\d+) ?[-–] ?(\d+)$/.exec(part);
  if (range === null) return [parseNumber(part.replace(/^ch(?:annel)? ?|\s?[kmg]hz$/i, ""))];
  const [first, count] = [Number(range[1]), Number(range[2]) - Number(range[1]) + 1];
  return count < 1 || count > LIMITS.channels ? [Number.NaN] : Array.from({ length: count }, (_, step) => first + step);
}

/** The channels in a cell such as 11, 11.0, 11-26 or [11;12]: none if it is empty, undefined if it is unreadable. */
function channelsOf(cell: string): number[] | undefined {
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
    this.rowStarts.push(this.samples);
    if (this.numbers.keys.length > LIMITS.channels) throw overLimit(this.path, LIMITS.channels, "channels");
    if (this.samples > LIMITS.linkSamples) throw overLimit(this.path, LIMITS.linkSamples, "samples");
  }

  /** The number of channels, summed over the rows. */
  get samples(): number {
    return this.indices.length;
  }

  /** The channels in ascending order, and as indices into those, each row's from `starts[row]` to `starts[row + 1]`. */
  sorted(): { numbers: number[]; indices: Uint16Array; starts: Uint32Array } {
    const { keys, places } = this.numbers.sorted((a, b) => a - b);
    const indices = this.indices.values().map((index) => places[index]);
    return { numbers: keys, indices, starts: this.rowStarts.values() };
  }
}
