import type { Warn } from "../../support/errors.js";
import { isMissing, quote } from "../cells.js";
import { LIMITS, overLimit } from "../limits.js";
import { Register } from "../table/column.js";

const naturalOrder = new Intl.Collator("en", { numeric: true }).compare;

/** The nodes that a table names. A name is text, be it a number, an address or a word. */
export class NodeNames {
  private readonly names = new Register<string>();
  private readonly indexOfCell = new Map<string, number>();

  constructor(private readonly path: string) {}

  /** The index of the node that a cell names, or −1 if it names none. */
  indexOf(cell: string): number {
    let index = this.indexOfCell.get(cell);
    if (index === undefined) {
      // Where a column has empty cells, pandas writes its whole numbers as 7.0.
      const name = cell.normalize("NFKC").replace(/^(\d+)[.,]0$/, "$1");
      index = isMissing(name) || name === "*" ? -1 : this.names.indexOf(name);
      if (index >= LIMITS.nodes) throw overLimit(this.path, LIMITS.nodes, "nodes");
      this.indexOfCell.set(cell, index);
    }
    return index;
  }

  /** The names in natural order, and for each index its place among them. */
  sorted(): { keys: string[]; places: Uint32Array } {
    return this.names.sorted(naturalOrder);
  }

  /** Points out the first two names that look like one name typed in two ways. */
  warnOfLookalikes(warn: Warn): void {
    const byLook = new Map<string, string>();
    for (const name of this.names.keys) {
      const look = name.toLowerCase().replace(/\s|[.,]$/g, "");
      const other = byLook.get(look);
      if (other !== undefined) {
        warn(`${this.path}: ${quote(other)} and ${quote(name)} count as two nodes; if they are one, spell them alike`);
        return;
      }
      byLook.set(look, name);
    }
  }
}
