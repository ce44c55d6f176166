import { InputError } from "../../support/errors.js";
import { parseNumber, quote } from "../cells.js";
import { Column } from "../table/column.js";
import { wordsOf } from "../table/headings.js";

const DAY_S = 86_400;
const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
const CLOCK =
  /(?:^|[T_\s])(\d{1,2}):(\d\d)(?::(\d\d(?:[.,]\d+)?))?\s?(?:([ap])\.?m\.?)?\s?(?:Z|UTC|GMT)?(?:([-+])(\d\d):?(\d\d)?)?$/i;
const UNITS_S: readonly (readonly [RegExp, number])[] = [
  [/^(?:s|secs?|seconds)$/, 1],
  [/^(?:ms|millis|milliseconds)$/, 1e-3],
  [/^(?:us|microseconds)$/, 1e-6],
  [/^ns$/, 1e-9],
  [/^(?:min|minutes)$/, 60],
  [/^(?:h|hours)$/, 3600],
];
/** Other ways to write a date and a time, and how to bring each to the usual one. */
const RESPELLINGS: readonly (readonly [RegExp, string])[] = [
  // As in file names: 2024-01-31_14.05.00
  [/(?<=\d[T_ ])(\d\d?)([-.])(\d\d)\2(\d\d)/, "$1:$3:$4"],
  [/^((?:19|20)\d\d)([01]\d)([0-3]\d)[-T_ ]?([0-2]\d):?([0-5]\d):?([0-5]\d)(?!\d)/, "$1-$2-$3 $4:$5:$6"],
  // Go's "+0100 CET", and C's "Wed Jan 31 14:05:00 2024"
  [/ ([-+]\d{4}) [A-Z]+$/, "$1"],
  [/^\w{3} (\w{3} +\d+) ([\d:.]+)(?: UTC)? (\d{4})$/, "$1 $3 $2"],
];
/** Spreadsheets count days from 1899-12-30. These are the years 1982 to 2091. */
const SPREADSHEET_DAYS = { first: 30_000, last: 70_000 };

/** A date's start in Unix seconds if 01/02 is in February, and if it is in January. NaN where that is no date. */
interface Day {
  dayFirstS: number;
  monthFirstS: number;
  text: string;
  line: number;
}

function startS(year: number, month: number, day: number): number {
  const date = new Date(Date.UTC(year < 100 ? 2000 + year : year, month - 1, day));
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? date.getTime() / 1000 : Number.NaN;
}

function readingsOfDate(text: string): [dayFirstS: number, monthFirstS: number] {
  const either = (seconds: number): [number, number] => [seconds, seconds];
  if (text === "") return either(0);
  const numbers = text.match(/\d+/g) ?? [];
  const [a, b, c] = numbers.map(Number);
  const yearFirst = numbers[0]?.length === 4;
  const month = MONTHS.findIndex((name) => text.toLowerCase().includes(name)) + 1;
  if (month > 0 && numbers.length === 2) return either(yearFirst ? startS(a, month, b) : startS(b, month, a));
  if (!/^\d+([-/.]) ?\d+\1 ?\d+[.,]?$/.test(text)) return either(Number.NaN);
  if (yearFirst) return either(startS(a, b, c));
  return text.includes(".") ? either(startS(c, b, a)) : [startS(c, b, a), startS(c, a, b)];
}

function clockS([, hours, minutes, seconds, half, sign, zoneHours, zoneMinutes]: RegExpExecArray): number {
  const hour = half === undefined ? Number(hours) : (Number(hours) % 12) + (half.toLowerCase() === "p" ? 12 : 0);
  const second = parseNumber(seconds ?? "0");
  if (Number(hours) > 24 || Number(minutes) > 59 || second >= 61) return Number.NaN;
  const zoneS = sign === undefined ? 0 : Number(`${sign}60`) * (60 * Number(zoneHours) + Number(zoneMinutes ?? 0));
  return 3600 * hour + 60 * Number(minutes) + second - zoneS;
}

/**
 * A table's times. A time with no zone is taken as UTC, so that no result depends on the machine.
 * Whether 01/02/2024 has the day or the month first is settled at the end, by all the dates together.
 */
export class TimeColumn {
  private readonly days: Day[] = [];
  private readonly dayIndices = new Map<string, number>();
  private readonly rowDays = new Column(Uint32Array);
  private readonly rowSeconds = new Column(Float64Array);
  private readonly unitS: number | undefined;
  private first: { text: string; line: number } | undefined;
  private latest = { text: "", day: 0, seconds: Number.NaN };

  constructor(
    private readonly path: string,
    private readonly heading: string,
  ) {
    const words = wordsOf(heading);
    this.unitS = UNITS_S.find(([unit]) => words.some((word) => unit.test(word)))?.[1];
  }

  /** Adds a row's time. False if it cannot be read. */
  push(text: string, line: number): boolean {
    if (text !== this.latest.text) this.latest = this.parse(text, line);
    if (Number.isNaN(this.latest.seconds)) return false;
    this.first ??= { text, line };
    this.rowDays.push(this.latest.day);
    this.rowSeconds.push(this.latest.seconds);
    return true;
  }

  /** Each row's time in seconds, from an arbitrary origin. */
  seconds(): Float64Array {
    const order = this.dateOrder();
    if (this.countsDays()) return this.rowSeconds.values().map((days) => Math.round(days * DAY_S * 100) / 100);
    const rowDays = this.rowDays.values();
    const starts = this.days.map((day) => day[order] - this.days[0][order]);
    return this.rowSeconds.values().map((seconds, row) => starts[rowDays[row]] + seconds);
  }

  private parse(text: string, line: number): TimeColumn["latest"] {
    const dated = /date|day/i.test(this.heading) ? text.replace(/^(20\d\d)([01]\d)([0-3]\d)$/, "$1-$2-$3") : text;
    const usual = RESPELLINGS.reduce((spelt, [form, mend]) => spelt.replace(form, mend), dated);
    const clock = CLOCK.exec(usual);
    const count = clock === null ? parseNumber(usual) : Number.NaN;
    const counted = Number.isFinite(count);
    const seconds = counted ? this.countS(count) : clock === null ? 0 : clockS(clock);
    const date = counted ? "" : usual.slice(0, clock?.index).trim();
    const day = Number.isNaN(seconds) || text === "" ? undefined : this.dayIndex(date, line);
    return day === undefined ? { text, day: 0, seconds: Number.NaN } : { text, day, seconds };
  }

  /** A bare number is seconds, unless the heading names a unit or only another unit makes it a date of our times. */
  private countS(count: number): number {
    if (this.unitS !== undefined) return count * this.unitS;
    return count / (count > 1e17 ? 1e9 : count > 1e14 ? 1e6 : count > 1e11 ? 1e3 : 1);
  }

  /** Whether the times are the bare counts of days that a spreadsheet leaves of dates when their format is lost. */
  private countsDays(): boolean {
    if (this.unitS !== undefined || this.first === undefined || Number.isNaN(parseNumber(this.first.text)))
      return false;
    const counts = this.rowSeconds.values();
    if (!counts.every((count) => count > SPREADSHEET_DAYS.first && count < SPREADSHEET_DAYS.last)) return false;
    if (/date/i.test(this.heading)) return true;
    throw new InputError(
      `${this.path}, line ${this.first.line}: the time ${quote(this.first.text)} could be seconds or a spreadsheet's ` +
        'date; name the column "time_s" or "datetime"',
    );
  }

  private dayIndex(text: string, line: number): number | undefined {
    if (!this.dayIndices.has(text)) {
      const [dayFirstS, monthFirstS] = readingsOfDate(text);
      if (Number.isNaN(dayFirstS) && Number.isNaN(monthFirstS)) return undefined;
      this.dayIndices.set(text, this.days.push({ dayFirstS, monthFirstS, text, line }) - 1);
    }
    return this.dayIndices.get(text);
  }

  private dateOrder(): "dayFirstS" | "monthFirstS" {
    const refusal = (day: Day, problem: string): InputError =>
      new InputError(`${this.path}, line ${day.line}: ${problem}; write dates as 2024-01-31`);
    const undated = this.days.find((day) => day.text === "");
    if (undated !== undefined && this.days.length > 1) throw refusal(undated, "this time has no date, unlike others");
    const notDayFirst = this.days.find((day) => Number.isNaN(day.dayFirstS));
    const notMonthFirst = this.days.find((day) => Number.isNaN(day.monthFirstS));
    if (notDayFirst && notMonthFirst) {
      const other = `${quote(notMonthFirst.text)} on line ${notMonthFirst.line}`;
      throw refusal(notDayFirst, `${quote(notDayFirst.text)} has the month first, but ${other} has the day first`);
    }
    if (notDayFirst || notMonthFirst) return notDayFirst ? "monthFirstS" : "dayFirstS";
    const shiftS = (day: Day): number => day.dayFirstS - day.monthFirstS;
    const doubtful = this.days.find((day) => shiftS(day) !== shiftS(this.days[0]));
    if (doubtful) throw refusal(doubtful, `${quote(doubtful.text)} could have the day or the month first`);
    return "dayFirstS";
  }
}
