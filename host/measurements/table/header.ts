import { InputError } from "../../support/errors.js";
import { choicesFor } from "../../support/suggest.js";
import { isMissing, quote } from "../cells.js";
import { type ColumnChoices, type Columns, howToChoose, type Role } from "../roles.js";
import { Heading, type Kind, wordsOf } from "./headings.js";

/** Whether a column's values, the missing ones aside, suit a role. */
export type Fit = (cells: readonly string[], heading: string) => boolean;

/** The fit of a column most of whose values pass `test`. */
export function mostly(test: (cell: string) => boolean): (cells: readonly string[]) => boolean {
  return (cells) => 2 * cells.filter(test).length > cells.length;
}

/** A table's headings and first rows, from which its columns are given their roles one by one. */
export class Header {
  readonly columns: Columns = {};
  /** Guesses that the user should hear of. */
  readonly doubts: string[] = [];
  /** Why these headings cannot serve. They count only if the line proves to be the header. */
  readonly faults: InputError[] = [];
  private readonly parsed: readonly Heading[];

  constructor(
    /** The file and the line, for messages. */
    readonly where: string,
    /** All empty, if the table has no header. */
    readonly headings: string[],
    private readonly firstRows: () => readonly (readonly string[])[],
    readonly choices: ColumnChoices,
  ) {
    this.parsed = headings.map((heading) => new Heading(heading));
    for (const [role, choice] of Object.entries(choices)) {
      if (choice !== undefined && `${choice}`.toLowerCase() !== "none") this.choose(role as Role, `${choice}`);
    }
  }

  /** Whether a role is neither filled nor ruled out by the user. */
  isOpen(role: Role): boolean {
    return this.columns[role] === undefined && this.choices[role] === undefined;
  }

  /** A column's cells in the first rows. */
  cells(column: number | undefined): string[] {
    return column === undefined ? [] : this.firstRows().map((row) => row[column] ?? "");
  }

  headingOf(role: Role): string {
    return this.headings[this.columns[role] ?? -1] ?? "";
  }

  isNamed(column: number | undefined, ...kinds: Kind[]): boolean {
    return column !== undefined && kinds.some((kind) => Number.isFinite(this.parsed[column].rank(kind)));
  }

  /** The free columns with the best claim to be of one of `kinds`, the earlier kinds first. */
  best(kinds: readonly Kind[], fits?: Fit, among: (column: number) => boolean = () => true): number[] {
    const taken = Object.values(this.columns);
    const claims = this.parsed.flatMap((heading, column) => {
      const kind = kinds.findIndex((kind) => Number.isFinite(heading.rank(kind)));
      if (kind < 0 || taken.includes(column) || !among(column)) return [];
      const values = this.cells(column).filter((cell) => !isMissing(cell));
      if (fits?.(values, heading.text) === false) return [];
      // A nested time is some gateway's own counter more often than not.
      const depth = heading.depth * (kinds[kind] === "time" ? 100 : 0.01);
      return [{ column, rank: (values.length === 0 ? 1e6 : 0) + 1e4 * kind + heading.rank(kinds[kind]) + depth }];
    });
    const least = Math.min(...claims.map(({ rank }) => rank));
    return claims.filter(({ rank }) => rank === least).map(({ column }) => column);
  }

  /** Gives an open role to the one column that claims it. Two claims are a fault. */
  need(role: Role, [first, second]: readonly number[]): void {
    if (!this.isOpen(role) || first === undefined) return;
    this.columns[role] = first;
    if (second === undefined) return;
    const both = `${quote(this.headings[first])} and ${quote(this.headings[second])}`;
    this.fault(`both ${both} could be the ${role} column; say which, as with ${howToChoose({ [role]: first + 1 })}`);
  }

  /** The same for a role that can be done without. Of two claims neither is taken, and both are named as unread. */
  offer(role: Role, claims: readonly number[]): void {
    if (claims.length === 1) this.need(role, claims);
  }

  /** The names of the columns that have no role. */
  unread(): string[] {
    const taken = Object.values(this.columns);
    return this.headings.flatMap((heading, column) => {
      const isPadding = heading === "" && this.cells(column).every((cell) => cell === "");
      return taken.includes(column) || isPadding ? [] : [this.nameOf(column)];
    });
  }

  nameOf(column: number): string {
    return this.headings[column] || `column ${column + 1}`;
  }

  fault(problem: string): void {
    this.faults.push(new InputError(`${this.where}: ${problem}`));
  }

  private choose(role: Role, choice: string): void {
    const { headings } = this;
    const spelling = (text: string): string => wordsOf(text).join("");
    const alike = [...headings.keys()].filter((at) => spelling(headings[at]) === (spelling(choice) || choice));
    const exact = alike.filter((at) => headings[at] === choice);
    const named = exact.length > 0 ? exact : alike;
    const column = named[0] ?? (/^[1-9]\d*$/.test(choice) ? Number(choice) - 1 : headings.indexOf(choice));
    const rival = Object.entries(this.columns).find(([, taken]) => taken === column)?.[0];
    if (column < 0) {
      this.fault(`there is no column ${quote(choice)} to be the ${role}. ${choicesFor(choice, headings)}`);
    } else if (column >= headings.length) {
      this.fault(`there is no column ${choice} to be the ${role}, as the table has ${headings.length}`);
    } else if (named.length > 1) {
      this.fault(`several columns are headed ${quote(choice)}; give the ${role}'s place, such as ${column + 1}`);
    } else if (rival !== undefined) {
      this.fault(`${quote(this.nameOf(column))} cannot be both the ${rival} and the ${role}`);
    }
    if (column >= 0 && column < headings.length) this.columns[role] = column;
  }
}
