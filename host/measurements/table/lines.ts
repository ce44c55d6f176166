import { stat } from "node:fs/promises";
import type { Warn } from "../../support/errors.js";
import { ByteSource } from "../bytes.js";
import { LIMITS, overLimit } from "../limits.js";
import { legacyTextWarning, textChunks } from "../text.js";

/** Deflate packs at most about a thousand bytes into one, so a smaller file is within every limit on size. */
const ALWAYS_WITHIN_LIMITS_BYTES = LIMITS.lines / 1100;
const LINE_FEED = 10;

/** Counts bytes and lines without parsing, so that an oversized file is refused in a second and not in a minute. */
async function refuseOversized(path: string): Promise<void> {
  const file = await stat(path).catch(() => undefined);
  if (!file?.isFile() || file.size < ALWAYS_WITHIN_LIMITS_BYTES) return;
  let lines = 0;
  for await (const chunk of new ByteSource(path, LIMITS.fileBytes).chunks()) {
    for (let at = chunk.indexOf(LINE_FEED); at >= 0; at = chunk.indexOf(LINE_FEED, at + 1)) lines++;
    if (lines > LIMITS.lines) throw overLimit(path, LIMITS.lines, "lines");
  }
}

/** A measurement file's text in blocks of whole lines. Only the last block can lack its line end. */
export async function* lineBlocks(path: string, warn: Warn): AsyncGenerator<string> {
  await refuseOversized(path);
  const source = new ByteSource(path, LIMITS.fileBytes);
  let unfinished = "";
  for await (const text of textChunks(source, legacyTextWarning(path, warn))) {
    const end = text.lastIndexOf("\n") + 1;
    if (unfinished.length + (end === 0 ? text.length : text.indexOf("\n")) > LIMITS.lineCharacters) {
      throw overLimit(path, LIMITS.lineCharacters, "characters in one line");
    }
    if (end > 0) yield unfinished + text.slice(0, end);
    unfinished = end > 0 ? text.slice(end) : unfinished + text;
  }
  if (source.cutOff) warn(`${path}: the gzip stream is cut off; read up to its last whole line`);
  else if (unfinished !== "") yield unfinished;
}
