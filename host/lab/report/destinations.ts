import { accessSync, constants, existsSync, mkdtempSync, realpathSync, rmdirSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { InputError } from "../../support/errors.js";
import { fileError } from "../../support/files.js";

/** Where a report goes. */
export interface Destinations {
  /** The page. */
  readonly report?: string;
  /** A folder for each chart's SVG and CSV. */
  readonly charts?: string;
}

/** Tries out the folder, or if it is still to be made, the nearest one above it. Leaves nothing behind. */
function probe(folder: string, shownAs: string): void {
  let existing = resolve(folder);
  while (!existsSync(existing)) existing = dirname(existing);
  try {
    rmdirSync(mkdtempSync(join(existing, ".airbandit-")));
  } catch (error) {
    throw fileError("write", shownAs, error);
  }
}

function checkPage(path: string, inputs: readonly string[]): void {
  if (/[/\\]$/.test(path)) throw fileError("write", path, { code: "EISDIR" });
  if (existsSync(path)) {
    const stats = statSync(path);
    if (stats.isDirectory()) throw fileError("write", path, { code: "EISDIR" });
    if (!stats.isFile()) throw new InputError(`cannot write ${path}: it is not a plain file`);
    if (inputs.some((input) => existsSync(input) && realpathSync(input) === realpathSync(path))) {
      throw new InputError(`cannot write ${path}: it is an input of this run`);
    }
    try {
      accessSync(path, constants.W_OK);
    } catch (error) {
      throw fileError("write", path, error);
    }
  }
  probe(dirname(path), path);
}

/** Finds out before a long job that its report could not be written, or would replace one of its input files. */
export function checkDestinations({ report, charts }: Destinations, inputs: readonly string[] = []): void {
  if (report === "" || charts === "") throw new InputError("the path of a report or of its charts is empty");
  if (report !== undefined) checkPage(report, inputs);
  if (charts === undefined) return;
  if (report !== undefined && resolve(report) === resolve(charts)) {
    throw new InputError(`${report} cannot be both the page and the folder of charts`);
  }
  probe(charts, charts);
}
