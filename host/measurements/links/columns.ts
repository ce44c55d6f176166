// Which column of a table of links is which.

import { InputError } from "../../support/errors.js";
import { toDb } from "../../support/units.js";
import { isMissing, parseCount, parseDbm, parseNumber, quote } from "../cells.js";
import { type ColumnChoices, type Columns, howToChoose } from "../roles.js";
import { type Fit, type Header, mostly } from "../table/header.js";
import { type Kind, usualNames, wordsOf } from "../table/headings.js";
import { parseOutcome, parseShare } from "./delivery.js";
import { deviceAddress } from "./lorawan.js";

/** A survey sends at least this many packets for a row, whereas nodes are often numbered from 0. */
const LEAST_PACKETS = 10;
/** A column of losses that never goes under this is path loss. */
const LEAST_PATH_LOSS_DB = 20;
const MOST_HEADINGS_SHOWN = 30;
const SOURCES: readonly Kind[] = ["source", "device", "neighbour", "node"];
const DESTINATIONS: readonly Kind[] = ["destination", "gateway"];
/** The ways of giving delivery, best first. One is read. */
const WAYS_OF_DELIVERY = [
  ["delivery"],
  ["sent", "received"],
  ["sent", "lost"],
  ["received", "lost"],
  ["loss"],
  ["crc"],
] as const;

/** A transmit power in dBm, or NaN if the cell holds none that a radio could send. */
export function parseTxPower(cell: string, inMw: boolean): number {
  const powerDbm = inMw || /mW$/i.test(cell) ? toDb(parseNumber(cell.replace(/\s?mW$/i, ""))) : parseDbm(cell);
  return powerDbm >= -60 && powerDbm <= 50 ? powerDbm : Number.NaN;
}

export function parseSnr(cell: string): number {
  const snrDb = parseDbm(cell);
  return Math.abs(snrDb) <= 100 ? snrDb : Number.NaN;
}

export const isInMw = (heading: string): boolean => wordsOf(heading).includes("mw");

const areCounts: Fit = (cells) =>
  mostly((cell) => parseCount(cell) >= 0)(cells) && !cells.some((cell) => /^0[.,]\d*[1-9]/.test(cell));
const areFrames = mostly((cell) => deviceAddress(cell) !== undefined);
/** A radio that measures no SNR may log 0 throughout. */
const areSnrs: Fit = (cells) => mostly((cell) => !Number.isNaN(parseSnr(cell)))(cells) && cells.some(parseSnr);
const arePowers: Fit = (cells, heading) => mostly((cell) => !Number.isNaN(parseTxPower(cell, isInMw(heading))))(cells);

/** Under "delivered" or "lost", what cannot be counts. */
const areRatios: Fit = (cells) =>
  cells.some((cell) => cell.endsWith("%") || parseNumber(cell) % 1 > 0) &&
  mostly((cell) => parseShare(cell) !== undefined)(cells);

const areLosses: Fit = (cells, heading) =>
  mostly((cell) => parseShare(cell) !== undefined)(cells) &&
  (wordsOf(heading).join() !== "loss" || cells.some((cell) => !(parseNumber(cell) >= LEAST_PATH_LOSS_DB)));

/** A number under "status" is an error code, one above 1 is a count or a checksum, and a lone 0 may mean either. */
const areOutcomes: Fit = (cells, heading) => {
  const numbers = cells.map(parseNumber).filter(Number.isFinite);
  const outcomes = cells.map((cell) => parseOutcome(cell, heading));
  if (numbers.some((number) => Math.abs(number) > 1 || /^(?:status|result)$/i.test(heading))) return false;
  return outcomes.includes(1) && mostly((cell) => parseOutcome(cell, heading) !== undefined)(cells);
};

/** Whether two columns could name links: ones that join two nodes, and come up again on the other channels. */
function couldBeLinks(header: Header, first: number, second: number): boolean {
  const [sources, destinations, channels] = [first, second, header.columns.channel].map((at) => header.cells(at));
  const channelsOf = new Map<string, Set<string>>();
  for (const [row, source] of sources.entries()) {
    const link = `${source} ${destinations[row]}`;
    channelsOf.set(link, (channelsOf.get(link) ?? new Set<string>()).add(channels[row]));
  }
  const recurring = [...channelsOf.values()].filter(({ size }) => size >= Math.min(2, new Set(channels).size));
  const selfLinks = sources.filter((source, row) => source === destinations[row]);
  return 2 * recurring.length > channelsOf.size && 10 * selfLinks.length < sources.length;
}

/** "tx" and "rx" head nodes in some files and counts of packets in others. */
function countsPackets(header: Header, sent: number, other: number): boolean {
  const isSpare = (column: number): boolean => column !== sent && column !== other;
  const has = (role: "source" | "destination", kinds: readonly Kind[]): boolean =>
    !header.isOpen(role) || header.best(kinds, undefined, isSpare).length > 0;
  const endsElsewhere = Number(has("source", SOURCES)) + Number(has("destination", DESTINATIONS));
  if (endsElsewhere === 2) return true;
  const [totals, parts] = [sent, other].map((column) => header.cells(column).map(parseCount));
  if (4 * totals.filter((total, row) => parts[row] > total).length > totals.length) return false;
  const areLarge = header.isNamed(sent, "source") && totals.every((total) => !(total > 0 && total < LEAST_PACKETS));
  const counts = header.columns.delivery === undefined && !couldBeLinks(header, sent, other);
  if (endsElsewhere === 1) return areLarge || counts;
  if (!areLarge) return false;
  const [tx, rx] = [header.headings[sent], header.headings[other]];
  const otherwise = howToChoose(counts ? { source: tx, destination: rx } : { sent: tx, received: rx });
  const taken = counts ? "counts of packets" : "nodes";
  header.doubts.push(`${quote(tx)} and ${quote(rx)} were read as ${taken}; if they are not, use ${otherwise}`);
  return counts;
}

function findCounts(header: Header): void {
  const couldBeEnd = (column: number | undefined): boolean => header.isNamed(column, "source", "destination");
  const found: Columns = {};
  for (const role of ["sent", "received", "lost"] as const) {
    const plain = header.best([role], areCounts, (column) => !couldBeEnd(column));
    const claims = plain.length > 0 ? plain : header.best([role], areCounts);
    if (header.isOpen(role) && claims.length === 1) found[role] = claims[0];
  }
  const { sent, received, lost } = { ...found, ...header.columns };
  const [total, part] = [sent, received, lost].filter((column) => column !== undefined);
  const inDoubt = Object.values(found).some(couldBeEnd);
  const areAllCounts = !inDoubt || (part !== undefined && countsPackets(header, total, part));
  for (const role of ["sent", "received", "lost"] as const) {
    const column = found[role];
    if (column !== undefined && (areAllCounts || !couldBeEnd(column))) header.offer(role, [column]);
  }
}

/** Keeps the best way of giving delivery, and `sent` beside it, which weighs the rows. The user's way comes first. */
function findDelivery(header: Header): void {
  const { columns, choices } = header;
  const isWhole = (way: readonly (keyof Columns)[]): boolean => way.every((role) => columns[role] !== undefined);
  // With nothing to set them against, these may be flags.
  if (!WAYS_OF_DELIVERY.some((way) => way.length === 2 && isWhole(way))) {
    for (const role of ["received", "lost"] as const) {
      if (choices[role] === undefined) delete columns[role];
      else if (columns[role] !== undefined) header.fault(`packets ${role} give no delivery ratio without those sent`);
    }
  }
  header.offer("delivery", header.best(["received"], areRatios));
  header.offer("loss", header.best(["lost"], areRatios));
  header.offer("loss", header.best(["loss"], areLosses));
  header.offer("crc", header.best(["crc"], areOutcomes));
  const ways: (readonly (keyof Columns)[])[] = WAYS_OF_DELIVERY.filter(isWhole);
  const kept = ways.find((way) => choices[way[way.length - 1]] !== undefined) ?? ways[0] ?? [];
  const isRatio = kept[0] === "delivery" || kept[0] === "loss";
  for (const role of WAYS_OF_DELIVERY.flat()) {
    if (!kept.includes(role) && !(role === "sent" && isRatio)) delete columns[role];
  }
  const sent = header.headingOf("sent");
  // Beside those lost, these may be the ones that arrived.
  if (
    columns.lost !== undefined &&
    choices.sent === undefined &&
    /^(?:num|packets?|count|,)+$/.test(wordsOf(sent).join())
  ) {
    const otherwise = howToChoose({ sent: "none", received: sent });
    header.doubts.push(`${quote(sent)} was read as the packets sent; if it is those received, use ${otherwise}`);
  }
}

function findEnds(header: Header): void {
  const named = header.best(SOURCES);
  const isEmpty = header.cells(named[0]).every(isMissing);
  const frames = isEmpty ? header.best(["frame"], areFrames) : [];
  header.need("source", frames.length > 0 ? frames : named);
  header.need("destination", header.best(DESTINATIONS));
  // A log that names who sent calls the radio that keeps it simply "node" or "mac".
  if (header.isNamed(header.columns.source, "source", "neighbour")) {
    header.offer("destination", header.best(["neighbour", "node"]));
  }
}

/** Finds the columns that the user did not name. False if they are too few to read links by. */
export function findLinkColumns(header: Header): boolean {
  // A LoRaWAN gateway's "channel" is the number of a demodulator, which differs from one gateway to the next.
  const isGatewayLog = header.best(["source"]).length === 0 && header.best(["device", "frame"]).length > 0;
  header.need("channel", header.best(isGatewayLog ? ["frequency", "channel"] : ["channel", "frequency"]));
  header.need("rssi", header.best(["rssi"]));
  header.need("delivery", header.best(["delivery"]));
  findCounts(header);
  findEnds(header);
  findDelivery(header);
  header.offer("snr", header.best(["snr"], areSnrs));
  header.offer("txPower", header.best(["txPower"], arePowers));
  const power = header.headingOf("txPower");
  // It may be what the radio drew.
  if (/^(?:power|pwr)(?:,mw)?$/.test(wordsOf(power).join()) && header.choices.txPower === undefined) {
    const taken = `the transmit power in ${isInMw(power) ? "mW" : "dBm"}`;
    header.doubts.push(`${quote(power)} was read as ${taken}; if it is not, use ${howToChoose({ txPower: "none" })}`);
  }
  for (const role of ["time", "date"] as const)
    header.need(
      role,
      header.best([role], (cells) => cells.length > 0),
    );
  return lackingColumns(header).length === 0;
}

/** A table with no sender is one link's, if it has what only packets have and nothing that might name a sender. */
function lackingColumns(header: Header): ("source" | "channel" | "rssi")[] {
  const isOfPackets = Object.keys(header.columns).some((role) => !["channel", "rssi", "time", "date"].includes(role));
  const lacksSource = header.isOpen("source") && !(isOfPackets && header.unread().length === 0);
  const lacking = (["channel", "rssi"] as const).filter((role) => header.columns[role] === undefined);
  return lacksSource ? ["source", ...lacking] : lacking;
}

/** In a table of links, a scan's words mean the same as ours. */
export function linkChoices({ frequency, level, ...choices }: ColumnChoices): ColumnChoices {
  return { ...(frequency && { channel: frequency }), ...(level && { rssi: level }), ...choices };
}

/** Refuses a header that is not fit to read links by, saying what it lacks. */
export function checkLinkHeader(header: Header): void {
  if (header.faults.length > 0) throw header.faults[0];
  const missing = lackingColumns(header);
  if (missing.length === 0) return;
  const wanted = missing.map((role) => `no ${role} column (such as ${usualNames(role)})`).join(" and ");
  const names = header.headings.slice(0, MOST_HEADINGS_SHOWN).map((_, column) => quote(header.nameOf(column)));
  const how = howToChoose(Object.fromEntries(missing.map((role) => [role, "HEADING"])));
  const alone = missing.includes("source") ? "; source=none stands for one sender" : "";
  throw new InputError(
    `${header.where}: the header has ${wanted}; its columns are ${names.join(", ")}. Say which is which with ${how}${alone}`,
  );
}
