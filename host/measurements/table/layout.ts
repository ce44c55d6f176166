import type { Header } from "./header.js";

/** A file's format, and its columns' roles, are judged by this many lines. */
export const HEAD_LINES = 600;

/** How a file is laid out, as its first lines show. */
export interface Layout {
  kind: "links" | "sweeps" | "scan" | "noise";
  delimiter: string;
  /** The lines above the table: a title, comments, a K7 file's JSON. */
  preamble: string[];
  /** If not, the table's first row is data. */
  startsWithHeader: boolean;
  header: Header;
}
