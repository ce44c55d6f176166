// Tells a file's format from its first lines.

import { InputError } from "../support/errors.js";
import { isMissing, parseDbm, quote } from "./cells.js";
import { checkLinkHeader, findLinkColumns, linkChoices } from "./links/columns.js";
import { isK7Json } from "./links/k7.js";
import { type ColumnChoices, howToChoose } from "./roles.js";
import { findScanColumns, looksLikeScan, parseFrequency } from "./spectrum/scan.js";
import { isSweepRow } from "./spectrum/sweeps.js";
import { cellsOf, firstCellsOf, recordsOf } from "./table/csv.js";
import { Header } from "./table/header.js";
import type { Kind } from "./table/headings.js";
import { HEAD_LINES, type Layout } from "./table/layout.js";

/** A table must start within this many lines of the top. */
const START_LINES = 200;
const DELIMITERS = [",", ";", "\t", "|", " "];
const HAS_WORDS = /(?!nan|inf)(?<!\p{L})\p{L}{2}/iu;
const TELLING: readonly Kind[] = ["source", "device", "node", "destination", "gateway", "channel", "frequency", "rssi"];
const LINKS_EXAMPLE = { source: 1, destination: 2, channel: 3, rssi: 4 };

const isLevel = (cell: string): boolean => !Number.isNaN(parseDbm(cell));

/** A line of the file, split in one of the ways that it might be. */
interface Start {
  readonly at: number;
  readonly delimiter: string;
  readonly cells: readonly string[];
}

class Detector {
  private readonly lines: string[];
  private readonly rows = new Map<string, string[][]>();

  constructor(
    private readonly path: string,
    head: string,
    private readonly choices: ColumnChoices,
  ) {
    this.lines = head.split("\n", HEAD_LINES);
  }

  links(): Layout | undefined {
    return this.table("links", linkChoices(this.choices), "rssi", findLinkColumns);
  }

  scan(): Layout | undefined {
    return this.table("scan", this.choices, "level", findScanColumns);
  }

  /** A scan's header over no levels. Its reader can then say what is wrong with the rows. */
  faultyScan(): Layout | undefined {
    for (const start of this.starts()) {
      const header = this.headerAt(start, {});
      const isScan = start.delimiter !== " " && findScanColumns(header) && header.columns.level !== undefined;
      if (isScan) return this.layout("scan", start, header, true);
    }
    return undefined;
  }

  /** A scan whose first two columns go unnamed, or by names that we do not know. */
  bareScan(): Layout | undefined {
    const isPoint = ({ cells }: Start): boolean => parseFrequency(cells[0] ?? "") >= 0 && isLevel(cells[1] ?? "");
    const start = this.find(isPoint);
    if (start === undefined) return undefined;
    const above = cellsOf(this.lines.slice(0, start.at).findLast((line) => line.trim()) ?? "", start.delimiter);
    const isHeader = above.length === start.cells.length && !above.some(isLevel);
    const header = this.headerAt(start, { frequency: 1, level: 2 }, isHeader ? above : []);
    return looksLikeScan(header) ? this.layout("scan", start, header, false) : undefined;
  }

  sweeps(): Layout | undefined {
    const start = this.find(({ cells }) => isSweepRow(cells));
    return start && this.layout("sweeps", start, this.noHeader(), false);
  }

  noise(): Layout | undefined {
    for (const [at, line] of this.lines.slice(0, START_LINES).entries()) {
      // A noise trace has one column, so a comma in it is a decimal mark, or else a spreadsheet's padding.
      const delimiter = /,\s*$/.test(line) ? "," : /\t/.test(line) ? "\t" : ";";
      const cells = firstCellsOf(line, delimiter);
      if (cells.length !== 1 || !(parseDbm(cells[0]) < 0)) continue;
      return this.layout("noise", { at, delimiter, cells }, this.noHeader(), false);
    }
    return undefined;
  }

  /** A noise trace in one column of several, which only the user can tell from other tables. */
  noiseColumn(): Layout | undefined {
    return this.choices.frequency === undefined ? this.table("noise", this.choices, "level", () => true) : undefined;
  }

  isJson(): boolean {
    const head = this.lines.join("\n");
    return /"[^"\n]*rssi[^"\n]*"\s*:/i.test(head) || (this.choices.rssi !== undefined && /^\s*[[{]/.test(head));
  }

  refuse(): never {
    const { path, lines } = this;
    const first = lines.findIndex((line) => line.trim() !== "");
    if (first < 0) throw new InputError(`${path} is empty`);
    // The line with the most telling names is the likeliest header. Failing that, it is the first of the widest.
    const headers = [...this.starts()]
      .filter(({ delimiter, cells }) => delimiter !== " " || cells.length === this.rowsBelow(0, " ").at(-1)?.length)
      .map((start) => this.headerAt(start, linkChoices(this.choices), start.cells.some(isLevel) ? [] : undefined));
    const named = (header: Header): number => header.headings.filter((_, at) => header.isNamed(at, ...TELLING)).length;
    const [likeliest] = headers.sort(
      (a, b) => a.faults.length - b.faults.length || named(b) - named(a) || b.headings.length - a.headings.length,
    );
    if (likeliest !== undefined && (named(likeliest) >= 2 || Object.keys(this.choices).length > 0)) {
      findLinkColumns(likeliest);
      checkLinkHeader(likeliest);
    }
    if (isK7Json(lines[first])) {
      const header = "datetime,src,dst,channel,mean_rssi,pdr,tx_count";
      const neither = `the header ${header} does not follow, nor has it the key "rssi" as a log would`;
      throw new InputError(`${path} starts with JSON as a K7 trace does, but ${neither}`);
    }
    const how =
      likeliest === undefined
        ? ""
        : `. To say which column is which, by heading or by place, use ${howToChoose(LINKS_EXAMPLE)}; ` +
          "for a scan, frequency=1,level=2; for noise readings, level=2";
    throw new InputError(
      `${path} is in no known format: line ${first + 1} is ${quote(lines[first])}. Expected a K7 trace, a table with ` +
        "the header source,destination,channel,rssi, a gateway's log, the output of rtl_power, hackrf_sweep or " +
        `soapy_power, a scan of frequency and level, or one noise reading a line in dBm (below 0)${how}`,
    );
  }

  /** The first table whose columns `accepts` takes, and that has levels where it should. */
  private table(
    kind: Layout["kind"],
    choices: ColumnChoices,
    levels: "rssi" | "level",
    accepts: (header: Header) => boolean,
  ): Layout | undefined {
    const isByPlace = /^\d+$/.test(`${choices[levels]}`);
    for (const start of this.starts()) {
      const hasHeader = !isByPlace || !isLevel(start.cells[Number(choices[levels]) - 1] ?? "");
      if (!isByPlace && !HAS_WORDS.test(this.lines[start.at])) continue;
      const header = this.headerAt(start, choices, hasHeader ? undefined : []);
      if (!accepts(header) || header.columns[levels] === undefined) continue;
      // Any title has a word in the place that the user gave, and a few have all the right words.
      const cells = header.cells(header.columns[levels]);
      const hasLevels = cells.some(isLevel) && (!isByPlace || isLevel(cells[0]) || isMissing(cells[0]));
      const isPlain = !isByPlace && start.delimiter !== " " && kind === "links";
      if (!hasLevels && !isPlain) continue;
      if (header.faults.length > 0) throw header.faults[0];
      return this.layout(kind, start, header, hasHeader);
    }
    return undefined;
  }

  private *starts(): Generator<Start> {
    for (const [at, line] of this.lines.slice(0, START_LINES).entries()) {
      if (isK7Json(line)) continue;
      for (const delimiter of DELIMITERS.filter((mark) => line.includes(mark))) {
        const cells = firstCellsOf(line, delimiter);
        if (cells.length > 1) yield { at, delimiter, cells };
      }
    }
  }

  private find(test: (start: Start) => boolean): Start | undefined {
    for (const start of this.starts()) if (test(start)) return start;
    return undefined;
  }

  private rowsBelow(first: number, delimiter: string): string[][] {
    const key = `${first}${delimiter}`;
    const rows = this.rows.get(key) ?? recordsOf(this.lines.slice(first).join("\n"), delimiter);
    this.rows.set(key, rows);
    return rows;
  }

  /** The header that `start` is. With `above`, `start` is a row of data instead, under those headings or none. */
  private headerAt({ at, delimiter }: Start, choices: ColumnChoices, above?: readonly string[]): Header {
    const cells = cellsOf(this.lines[at], delimiter);
    const headings = above === undefined ? cells : cells.map((_, column) => above[column] ?? "");
    const rows = (): string[][] => this.rowsBelow(above === undefined ? at + 1 : at, delimiter);
    return new Header(`${this.path}, line ${at + 1}`, headings, rows, choices);
  }

  private noHeader(): Header {
    return new Header(this.path, [], () => [], {});
  }

  private layout(kind: Layout["kind"], { at, delimiter }: Start, header: Header, startsWithHeader: boolean): Layout {
    return { kind, delimiter, preamble: this.lines.slice(0, at), startsWithHeader, header };
  }
}

/** A log of JSON records has no layout until they are flattened. */
export function detectLayout(path: string, head: string, choices: ColumnChoices): Layout | "json" {
  const file = new Detector(path, head, choices);
  const ofLinks = Object.keys(choices).some((role) => role !== "level" && role !== "frequency");
  if (choices.level !== undefined && !ofLinks) return file.scan() ?? file.noiseColumn() ?? file.refuse();
  const links = file.links() ?? (file.isJson() ? "json" : undefined);
  if (Object.keys(choices).length > 0) return links ?? (ofLinks ? undefined : file.scan()) ?? file.refuse();
  return links ?? file.sweeps() ?? file.scan() ?? file.bareScan() ?? file.noise() ?? file.faultyScan() ?? file.refuse();
}
