// The runs that are done, kept beside the results until those are whole.

import { appendFileSync, existsSync, mkdirSync, readFileSync, rmSync } from "node:fs";
import { dirname } from "node:path";
import { fileError } from "../../support/files.js";
import { unflatten } from "./read-rows.js";
import { flatten, type Row } from "./rows.js";
import type { Shard } from "./study.js";

/**
 * Append-only JSON Lines. Each row is written after a line end of its own and has a checksum, so one that a crash
 * tears spoils no other, and is simply run again.
 */
export class Journal {
  readonly path: string;

  constructor(resultsPath: string) {
    this.path = `${resultsPath}.partial`;
  }

  read(): Row[] {
    const text = existsSync(this.path) ? this.attempt("read", () => readFileSync(this.path, "utf8")) : "";
    return text.split("\n").flatMap((line) => {
      try {
        return [unflatten(JSON.parse(line), this.path)];
      } catch {
        return [];
      }
    });
  }

  /** Fails now, rather than after the first run, if the folder cannot be written. */
  open(): void {
    this.attempt("write", () => {
      mkdirSync(dirname(this.path), { recursive: true });
      appendFileSync(this.path, "");
    });
  }

  append(row: Row & { readonly shard: Shard }): void {
    this.attempt("write", () => appendFileSync(this.path, `\n${JSON.stringify(flatten(row))}`));
  }

  remove(): void {
    this.attempt("write", () => rmSync(this.path, { force: true }));
  }

  private attempt<Result>(verb: "read" | "write", operation: () => Result): Result {
    try {
      return operation();
    } catch (error) {
      throw fileError(verb, this.path, error);
    }
  }
}
