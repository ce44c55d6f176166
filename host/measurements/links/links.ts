import type { Warn } from "../../support/errors.js";
import { isLevelDbm, isMissing, parseDbm } from "../cells.js";
import { Column } from "../table/column.js";
import { type LinkColumns, linkColumns } from "../table/headings.js";
import { isK7Json, type Layout } from "../table/layout.js";
import type { RowCounts, RowReader } from "../table/rows.js";
import type { Skip } from "../table/skipped.js";
import { ChannelColumn } from "./channels.js";
import { DeliveryColumn } from "./delivery.js";
import { NodeNames } from "./nodes.js";
import { TimeColumn } from "./times.js";

/** Measurements of directed links. The typed arrays hold one entry a sample, in order of time. */
export interface LinkTrace extends RowCounts {
  kind: "links";
  format: "k7" | "survey";
  /** In natural order: 2 comes before 10. */
  nodes: string[];
  /** Ascending. Empty, like the samples, if no row names a link and a channel. */
  channels: number[];
  location?: string;
  /** The headings of the columns that were not read. */
  unusedColumns?: string[];
  durationS: number;
  /** From the first sample. All 0 in a survey with no times. */
  timeS: Float64Array;
  /** An index into `nodes`. */
  source: Uint16Array;
  /** An index into `nodes`. */
  destination: Uint16Array;
  /** An index into `channels`. */
  channel: Uint16Array;
  /** NaN if the link was not heard. */
  rssiDbm: Float32Array;
  /** From 0 to 1, or NaN if unknown. */
  deliveryRatio: Float32Array;
  /** 1 where the sample comes from a row that sums up several channels. */
  pooled: Uint8Array;
}

const NO_LINK: Skip = { reason: "the source or the destination is empty, so no single link is meant" };
const SELF_LINK: Skip = { reason: "the source is also the destination" };
const NO_CHANNEL: Skip = { reason: "the channel is empty" };

/** The site that a K7 file's first line names. A spreadsheet leaves that line split and quoted, so no longer JSON. */
function locationIn(line: string): string | undefined {
  try {
    const { location, site } = JSON.parse(line);
    return [location, site].find((name) => typeof name === "string");
  } catch {
    return /\b(?:location|site)"*: ?"*([^",;\t}]+)/i.exec(line)?.[1].trim();
  }
}

/** Reads a K7 trace or a survey. The first is the second with a line of JSON on top. */
export class LinkReader implements RowReader<LinkTrace> {
  private readonly columns: LinkColumns;
  /** A row may stop short of the optional columns, but not of the others. */
  private readonly leastWidth: number;
  private readonly nodes: NodeNames;
  private readonly channels: ChannelColumn;
  private readonly sources = new Column(Uint16Array);
  private readonly destinations = new Column(Uint16Array);
  private readonly rssiDbm = new Column(Float32Array);
  private readonly delivery: DeliveryColumn;
  private readonly times: TimeColumn;

  constructor(
    private readonly path: string,
    private readonly layout: Layout,
    private readonly warn: Warn,
  ) {
    const headings = layout.firstRow;
    this.columns = linkColumns(headings, `${path}, line ${layout.preamble.length + 1}`);
    const { source, destination, channel, rssi } = this.columns;
    this.leastWidth = Math.max(source, destination, channel, rssi) + 1;
    this.nodes = new NodeNames(path);
    this.channels = new ChannelColumn(path, layout.delimiter);
    this.delivery = new DeliveryColumn(path, headings[this.columns.delivery] ?? "");
    this.times = new TimeColumn(path, headings[this.columns.time] ?? headings[this.columns.date] ?? "");
  }

  add(cells: readonly string[], line: number, width: number): Skip | undefined {
    const { columns, layout } = this;
    const cell = (column: number): string => (column >= 0 && column < cells.length ? cells[column] : "");
    if (cells.length > layout.firstRow.length || width < this.leastWidth) return this.misshapen(cells);
    const channels = this.channels.parse(cell(columns.channel), line);
    if (channels === undefined) {
      return { reason: "the channel is not a number, a range or a list", unreadable: cell(columns.channel) };
    }
    const rssiDbm = parseDbm(cell(columns.rssi));
    if (!isLevelDbm(rssiDbm) && !isMissing(cell(columns.rssi))) {
      return { reason: "the RSSI is not a level in dBm, such as -70", unreadable: cell(columns.rssi) };
    }
    const delivery = DeliveryColumn.parse(cell(columns.delivery));
    if (delivery === undefined) {
      return { reason: "the delivery ratio is not a fraction or a percentage", unreadable: cell(columns.delivery) };
    }
    const source = this.nodes.indexOf(cell(columns.source));
    const destination = this.nodes.indexOf(cell(columns.destination));
    if (source < 0 || destination < 0) return NO_LINK;
    if (source === destination) return SELF_LINK;
    if (channels.length === 0) return NO_CHANNEL;
    const time = this.timeText(cell(columns.date), cell(columns.time));
    if (!this.times.push(time, line)) {
      return { reason: "the time is neither like 2024-01-31 14:05:00 nor a number of seconds", unreadable: time };
    }
    this.sources.push(source);
    this.destinations.push(destination);
    this.channels.push(channels);
    // Some loggers write an RSSI of 0 for a link on which nothing arrived.
    this.rssiDbm.push(rssiDbm === 0 && delivery === 0 ? Number.NaN : rssiDbm);
    this.delivery.push(delivery, cell(columns.delivery), line);
    return undefined;
  }

  finish(counts: RowCounts): LinkTrace {
    if (this.channels.samples === 0) {
      this.warn(`${this.path}: no row names both a link and a channel, so it holds nothing to choose between`);
    }
    this.nodes.warnOfLookalikes(this.warn);
    const json = this.layout.preamble.find(isK7Json);
    const location = json === undefined ? undefined : locationIn(json);
    const format = json === undefined ? "survey" : "k7";
    const used = Object.values(this.columns);
    const unusedColumns = this.layout.firstRow.filter((heading, column) => heading !== "" && !used.includes(column));
    return {
      kind: "links",
      format,
      ...counts,
      ...(location ? { location } : {}),
      unusedColumns,
      ...this.sortedSamples(),
    };
  }

  private misshapen(cells: readonly string[]): Skip {
    const reason =
      cells.length < this.leastWidth
        ? "the row has fewer values than the header"
        : "the row has more values than the header; with decimal commas, separate values by semicolons";
    return { reason, unreadable: cells.join(this.layout.delimiter) };
  }

  private timeText(date: string, time: string): string {
    if (this.columns.time < 0) return this.columns.date < 0 ? "0" : date;
    return date !== "" && /^\d\d?:/.test(time) ? `${date} ${time}` : time;
  }

  /** Puts the rows in order of time, and gives each one sample for each of its channels. */
  private sortedSamples(): Omit<LinkTrace, "kind" | "format" | "unusedColumns" | keyof RowCounts> {
    const nodes = this.nodes.sorted();
    const channels = this.channels.sorted();
    const [times, ratios] = [this.times.seconds(), this.delivery.fromZeroToOne(this.warn)];
    const [sources, destinations] = [this.sources.values(), this.destinations.values()];
    const levels = this.rssiDbm.values();
    const order = Array.from({ length: times.length }, (_, row) => row).sort((a, b) => times[a] - times[b]);
    const samples = {
      timeS: new Float64Array(this.channels.samples),
      source: new Uint16Array(this.channels.samples),
      destination: new Uint16Array(this.channels.samples),
      channel: new Uint16Array(this.channels.samples),
      rssiDbm: new Float32Array(this.channels.samples),
      deliveryRatio: new Float32Array(this.channels.samples),
      pooled: new Uint8Array(this.channels.samples),
    };
    let at = 0;
    for (const row of order) {
      const start = channels.starts[row];
      const end = channels.starts[row + 1];
      for (let entry = start; entry < end; entry++) {
        samples.timeS[at] = times[row] - times[order[0]];
        samples.source[at] = nodes.places[sources[row]];
        samples.destination[at] = nodes.places[destinations[row]];
        samples.channel[at] = channels.indices[entry];
        samples.rssiDbm[at] = levels[row];
        samples.deliveryRatio[at] = ratios[row];
        samples.pooled[at++] = end - start > 1 ? 1 : 0;
      }
    }
    return { nodes: nodes.keys, channels: channels.numbers, durationS: samples.timeS.at(-1) ?? 0, ...samples };
  }
}
