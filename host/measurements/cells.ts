const PLAIN_NUMBER = /^[-+]?(?:\d+(?:\.\d+)?|\.\d+)(?:e[-+]?\d+)?$/i;
const GROUPED_NUMBER = /^([-+]?[1-9]\d{0,2}([.,' ])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?$/;
const MISSING = /^(?:|[-–—?]|nan|#?n\/?a|null|none)$/i;
/** How C libraries print a level that is not a finite number. */
const NO_LEVEL = /^(?:[-+]?(?:nan(?:\(\w*\))?|inf(?:inity)?|1\.#\w+)|#NAME\?|#?n\/a|)$/i;
const LONGEST_QUOTE = 40;

/** Whether a cell says "no value", in any of the usual ways. */
export function isMissing(cell: string): boolean {
  return MISSING.test(cell);
}

export function isNoLevel(cell: string): boolean {
  return NO_LEVEL.test(cell);
}

/** A number as programs, people and spreadsheets write it, or NaN. A lone comma or point is the decimal mark. */
export function parseNumber(cell: string): number {
  if (PLAIN_NUMBER.test(cell)) return Number(cell);
  const text = cell.normalize("NFKC").replace(/^'/, "").replace(/^[−–]/, "-").replace(/\s/g, " ").replace("’", "'");
  const pointed = text.replace(",", ".");
  if (PLAIN_NUMBER.test(pointed)) return Number(pointed);
  const grouped = GROUPED_NUMBER.exec(text);
  return grouped === null ? Number.NaN : Number(`${grouped[1].replaceAll(grouped[2], "")}.${grouped[3] ?? 0}`);
}

/** A level, with or without "dBm" after it, or NaN. */
export function parseDbm(cell: string): number {
  const level = parseNumber(cell);
  return Number.isNaN(level) ? parseNumber(cell.replace(/\s?dbm?$/i, "")) : level;
}

/** A number of packets, or NaN. No count has three decimals, so "1,000" and "1.000" are a thousand. */
export function parseCount(cell: string): number {
  if (/^\d+$/.test(cell)) return Number(cell);
  const count = parseNumber(/^[1-9]\d{0,2}[.,]\d{3}$/.test(cell) ? cell.replace(/[.,]/, "") : cell);
  return Number.isInteger(count) && count >= 0 ? count : Number.NaN;
}

/** A value from a file, quoted for a message. */
export function quote(cell: string): string {
  return JSON.stringify(cell.length > LONGEST_QUOTE ? `${cell.slice(0, LONGEST_QUOTE)}…` : cell);
}
