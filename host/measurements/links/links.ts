import type { Warn } from "../../support/errors.js";
import { isMissing, parseDbm } from "../cells.js";
import { NO_READING, Readings } from "../readings.js";
import { howToChoose } from "../roles.js";
import { Column } from "../table/column.js";
import type { Header } from "../table/header.js";
import type { Layout } from "../table/layout.js";
import type { RowReader, TableFacts } from "../table/rows.js";
import type { LateSkip, Skip } from "../table/skipped.js";
import { ALL_CHANNELS, ChannelColumn, type SortedChannels } from "./channels.js";
import { isInMw, parseSnr, parseTxPower } from "./columns.js";
import { DeliveryColumn } from "./delivery.js";
import { channelsIn, isK7Json, locationIn } from "./k7.js";
import { LinkEnds } from "./nodes.js";
import { TimeColumn } from "./times.js";
import { type LinkSamples, type LinkTrace, SCOPE } from "./trace.js";

const NO_CHANNEL: Skip = { reason: "the channel is empty" };
const BAD_TIME = "the time is neither like 2024-01-31 14:05:00 nor a number of seconds";

/** Reads a survey or a log of packets, or a K7 trace, which is a survey with a line of JSON on top. */
export class LinkReader implements RowReader<LinkTrace> {
  private readonly k7Json: string | undefined;
  /** A row may stop short of the optional columns, but not of the others. */
  private readonly leastWidth: number;
  private readonly powerIsInMw: boolean;
  private readonly ends: LinkEnds;
  private readonly channels: ChannelColumn;
  private readonly rssi = new Readings();
  private readonly snrDb = new Column(Float32Array);
  private readonly txPowerDbm = new Column(Float32Array);
  private readonly delivery: DeliveryColumn;
  private readonly times: TimeColumn;
  private readonly header: Header;
  private ratios: Float64Array = new Float64Array();
  private readonly leftOut = new Set<number>();

  constructor(
    private readonly path: string,
    private readonly layout: Layout,
    private readonly warn: Warn,
  ) {
    const { header } = layout;
    const { source = 0, destination = 0, channel = 0, rssi = 0 } = header.columns;
    this.header = header;
    this.k7Json = layout.preamble.find(isK7Json);
    this.leastWidth = Math.max(source, destination, channel, rssi) + 1;
    this.powerIsInMw = isInMw(header.headingOf("txPower"));
    this.ends = new LinkEnds(path, header);
    this.channels = new ChannelColumn(path, layout.delimiter);
    this.delivery = new DeliveryColumn(path, header);
    this.times = new TimeColumn(path, header.headingOf("time") || header.headingOf("date"));
  }

  add(cells: readonly string[], line: number, width: number): Skip | undefined {
    const { columns, headings } = this.header;
    const cell = (column: number | undefined): string => (column === undefined ? "" : (cells[column] ?? ""));
    if (cells.length > headings.length || width < this.leastWidth) return this.misshapen(cells);
    const named = this.channels.parse(cell(columns.channel), line);
    if (named === undefined) {
      return { reason: "the channel is not a number, a range or a list", unreadable: cell(columns.channel) };
    }
    const rssiDbm = parseDbm(cell(columns.rssi));
    if (!Readings.accepts(rssiDbm) && !isMissing(cell(columns.rssi))) {
      return { reason: "the RSSI is not a level in dBm, such as -70", unreadable: cell(columns.rssi) };
    }
    const delivery = this.delivery.parse(cell);
    if ("reason" in delivery) return delivery;
    const [snr, power] = [cell(columns.snr), cell(columns.txPower)];
    const powerDbm = isMissing(power) ? undefined : parseTxPower(power, this.powerIsInMw);
    if (Number.isNaN(powerDbm)) return { reason: "the transmit power is not from -60 to 50 dBm", unreadable: power };
    const channels = named.length === 0 && this.k7Json !== undefined ? ALL_CHANNELS : named;
    // Before the ends are read, lest a spreadsheet's last row make a node of "Total".
    if (channels !== ALL_CHANNELS && channels.length === 0) return NO_CHANNEL;
    const link = this.ends.parse(cell(columns.source), cell(columns.destination));
    if ("reason" in link) return link;
    const time = this.timeText(cell(columns.date), cell(columns.time));
    if (!this.times.push(time, line)) {
      return { reason: BAD_TIME, unreadable: time, remedy: `To do without times: ${howToChoose({ time: "none" })}` };
    }
    this.ends.push(link);
    this.channels.push(channels);
    this.rssi.push(rssiDbm, line);
    this.delivery.push(delivery, line);
    // Where a radio has no SNR it writes a mark, and the rest of the row still holds.
    if (columns.snr !== undefined) this.snrDb.push(parseSnr(snr));
    if (columns.txPower !== undefined) this.txPowerDbm.push(powerDbm ?? Number.NaN);
    return undefined;
  }

  /** A row whose RSSI is a mark still counts for its delivery, if it gives that. */
  *lateSkips(): Generator<LateSkip> {
    this.ratios = this.delivery.ratios(this.warn);
    const delivering: number[] = [];
    for (const { row, line } of this.rssi.marks()) {
      if (this.ratios[row] > 0) delivering.push(line);
      if (!Number.isNaN(this.ratios[row])) continue;
      this.leftOut.add(row);
      yield { skip: NO_READING, line };
    }
    if (delivering.length === 0) return;
    const rows = delivering.length === 1 ? "1 row" : `${delivering.length} rows`;
    this.warn(
      `${this.path}: left out the RSSI, but not the delivery, of ${rows}: ${NO_READING.reason} (line ${delivering[0]})`,
    );
  }

  finish(facts: TableFacts): LinkTrace {
    const { k7Json, path, warn } = this;
    const ends = this.ends.sorted(warn);
    const channels = this.channels.sorted(channelsIn(k7Json ?? ""), warn);
    this.delivery.warnOfTotals((row) => ends.sources[row] * ends.nodes.length + ends.destinations[row], warn);
    const samples = this.samples(ends, channels);
    if (samples.scope.every((scope) => scope === SCOPE.all) && this.leftOut.size === 0) {
      warn(`${path}: no row names both a link and a channel, so it holds nothing to choose between`);
    }
    const location = k7Json === undefined ? undefined : locationIn(k7Json);
    return {
      ...{ kind: "links", format: k7Json === undefined ? "survey" : "k7", ...facts, ...(location && { location }) },
      ...{ nodes: ends.nodes, channels: channels.numbers, durationS: samples.timeS.at(-1) ?? 0, ...samples },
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
    const { columns } = this.header;
    if (columns.time === undefined) return columns.date === undefined ? "0" : date;
    return date !== "" && /^\d\d?(?::|\.\d\d\.)/.test(time) ? `${date} ${time}` : time;
  }

  /** Puts the rows in order of time, and gives each one sample for each of its channels. */
  private samples(ends: ReturnType<LinkEnds["sorted"]>, channels: SortedChannels): LinkSamples {
    const times = this.times.seconds();
    const order = Array.from({ length: times.length }, (_, row) => row).filter((row) => !this.leftOut.has(row));
    order.sort((a, b) => times[a] - times[b]);
    const length = order.reduce((sum, row) => sum + channels.ofRow(row).length, 0);
    const [rows, channel, scope] = [new Uint32Array(length), new Uint16Array(length), new Uint8Array(length)];
    let at = 0;
    for (const row of order) {
      const own = channels.ofRow(row);
      for (let entry = 0; entry < own.length; entry++) {
        rows[at] = row;
        channel[at] = own[entry];
        scope[at++] = own === channels.all ? SCOPE.all : own.length > 1 ? SCOPE.pooled : SCOPE.one;
      }
    }
    const spread = <T extends Float64Array | Float32Array | Uint16Array>(
      SampleArray: new (length: number) => T,
      byRow: ArrayLike<number>,
    ): T => {
      const values = new SampleArray(length);
      for (let sample = 0; sample < length; sample++) values[sample] = byRow[rows[sample]];
      return values;
    };
    const given = (column: Column<Float32Array>): Float32Array | undefined =>
      column.values().some(Number.isFinite) ? spread(Float32Array, column.values()) : undefined;
    return {
      timeS: spread(Float64Array, times).map((timeS) => timeS - times[order[0]]),
      source: spread(Uint16Array, ends.sources),
      destination: spread(Uint16Array, ends.destinations),
      ...{ channel, scope },
      rssiDbm: spread(Float32Array, this.rssi.levelsDbm()),
      deliveryRatio: spread(Float32Array, this.ratios),
      ...{ packets: given(this.delivery.packets), txPowerDbm: given(this.txPowerDbm), snrDb: given(this.snrDb) },
    };
  }
}
