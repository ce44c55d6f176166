// A network server's or a packet forwarder's log of JSON records, as a table with a row for each reception.

import { InputError } from "../../support/errors.js";
import { LIMITS, overLimit } from "../limits.js";
import type { ColumnChoices } from "../roles.js";
import { Header } from "../table/header.js";
import { HEAD_LINES, type Layout } from "../table/layout.js";
import type { RowFeed } from "../table/rows.js";
import type { Skip } from "../table/skipped.js";
import { checkLinkHeader, findLinkColumns, linkChoices } from "./columns.js";

const MOST_DEPTH = 16;
const MOST_KEYS = 1000;
const NO_RECEPTION: Skip = { reason: "the record tells of no packet received" };
/** A string, which must end on its line, or a brace. */
const TOKENS = /"[^"\\]*(?:\\.[^"\\]*)*"?|[{}]/g;

/** Values by their path, such as `rxInfo.rssi`. */
type Fields = ReadonlyMap<string, string>;
type Entry = { readonly line: number } & ({ readonly fields: Fields } | { readonly skip: Skip });

/** The outermost objects in a text, one after another or in a list, with any log's remarks between them. */
async function* objectsIn(path: string, blocks: AsyncIterable<string>): AsyncGenerator<{ text: string; line: number }> {
  let open = { text: "", line: 0 };
  let [depth, line] = [0, 0];
  for await (const block of blocks) {
    for (const text of block.replace(/\n$/, "").split("\n")) {
      line++;
      // Only a record opens at the margin, so the one before it was cut off.
      if (depth > 0 && /^(?:[^\s"{}[\],][^"]*)?\{ ?"/.test(text) && !open.text.includes("[\n")) {
        yield open;
        depth = 0;
      }
      let from = 0;
      for (const { 0: token, index } of text.matchAll(TOKENS)) {
        if (token === "{" && depth++ === 0) [open, from] = [{ text: "", line }, index];
        if (token === "}" && depth > 0 && --depth === 0)
          yield { ...open, text: open.text + text.slice(from, index + 1) };
      }
      if (depth > 0) open.text += `${text.slice(from)}\n`;
      if (open.text.length > LIMITS.lineCharacters)
        throw overLimit(path, LIMITS.lineCharacters, "characters in one record");
    }
  }
  if (depth > 0) yield open;
}

/** A value's fields. A list of receptions, such as `rxInfo`, gives a row for each; other lists are passed over. */
function flatten(value: unknown, path: string, isReception: (fields: Fields) => boolean, depth = 0): Fields[] {
  if (typeof value !== "object" || value === null) return [new Map([[path, value === null ? "" : `${value}`.trim()]])];
  if (depth > MOST_DEPTH) return [];
  if (Array.isArray(value))
    return value.flatMap((item) => flatten(item, path, isReception, depth + 1)).filter(isReception);
  const parts = Object.entries(value).map(([key, inner]) =>
    flatten(inner, path ? `${path}.${key}` : key, isReception, depth + 1),
  );
  const rows = parts.find((part) => part.length > 1) ?? [new Map()];
  const shared = parts.flatMap((part) => (part.length === 1 ? [...part[0]] : []));
  return rows.map((own) => new Map([...shared, ...own]));
}

async function* entriesIn(path: string, blocks: AsyncIterable<string>, choices: ColumnChoices): AsyncGenerator<Entry> {
  const isRssi = (key: string): boolean => /rssi/i.test(key) || key === choices.rssi;
  const isReception = (fields: Fields): boolean => [...fields.keys()].some(isRssi);
  for await (const { text, line } of objectsIn(path, blocks)) {
    let record: unknown;
    try {
      record = JSON.parse(text);
    } catch {
      yield { line, skip: { reason: "the record is not JSON", unreadable: text.trim() } };
      continue;
    }
    const rows = flatten(record, "", isReception).filter(isReception);
    if (rows.length === 0) yield { line, skip: NO_RECEPTION };
    for (const fields of rows) yield { line, fields };
  }
}

/** The keys of the first receptions are the table's headings. Keys that come up later are named as unread. */
export async function readJsonLog<Result>(
  path: string,
  blocks: AsyncIterable<string>,
  given: ColumnChoices,
  feedFor: (layout: Layout) => RowFeed<Result>,
): Promise<Result> {
  const choices = linkChoices(given);
  const entries = entriesIn(path, blocks, choices);
  const early: Entry[] = [];
  const sample: Fields[] = [];
  while (sample.length < HEAD_LINES) {
    const { done, value } = await entries.next();
    if (done) break;
    early.push(value);
    if ("fields" in value) sample.push(value.fields);
  }
  if (sample.length === 0)
    throw new InputError(`${path} looks like a log in JSON, but has no whole record with an RSSI`);
  const headings = [...new Set(sample.flatMap((fields) => [...fields.keys()]))].slice(0, MOST_KEYS);
  const cellsOf = (fields: Fields): string[] => headings.map((key) => fields.get(key) ?? "");
  const rows = sample.map(cellsOf);
  const header = new Header(path, headings, () => rows, choices);
  findLinkColumns(header);
  checkLinkHeader(header);

  const feed = feedFor({ kind: "links", delimiter: ",", preamble: [], startsWithHeader: false, header });
  const known = new Set(headings);
  const take = (entry: Entry): void => {
    if ("skip" in entry) {
      feed.leaveOut(entry.skip, entry.line);
      return;
    }
    for (const key of entry.fields.keys()) {
      if (!known.has(key) && known.size < MOST_KEYS) headings[known.add(key).size - 1] = key;
    }
    feed.takeWhole(cellsOf(entry.fields), entry.line);
  };
  for (const entry of early) take(entry);
  for await (const entry of entries) take(entry);
  return feed.finish();
}
