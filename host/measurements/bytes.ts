import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import { InputError } from "../support/errors.js";
import { fileError } from "../support/files.js";
import { overLimit } from "./limits.js";

const CHUNK_BYTES = 1 << 16;
const SIGNATURE_BYTES = 512;
const GZIP_SIGNATURE = "1f8b";
const OTHER_SIGNATURES: readonly (readonly [hex: string, advice: string])[] = [
  ["504b0304", "a zip archive or a workbook: unpack it, or save the sheet as CSV"],
  ["d0cf11e0", "an Excel workbook: save the sheet as CSV"],
  ["fd377a58", "packed with xz: unpack it, or pack it with gzip"],
  ["28b52ffd", "packed with zstd: unpack it, or pack it with gzip"],
  ["425a6839", "packed with bzip2: unpack it, or pack it with gzip"],
];

/** The bytes of a file or pipe, unpacked if they are gzip. The first chunk is long enough to tell the encoding by. */
export class ByteSource {
  /** Whether a gzip stream stopped short of its end. Known once the chunks have run out. */
  cutOff = false;

  constructor(
    readonly path: string,
    private readonly maxBytes: number,
  ) {}

  async *chunks(): AsyncGenerator<Buffer> {
    try {
      if ((await stat(this.path)).size > this.maxBytes) throw overLimit(this.path, this.maxBytes, "bytes");
      const stored = await peek(createReadStream(this.path, { highWaterMark: CHUNK_BYTES }));
      const packed = stored.start.toString("hex", 0, 2) === GZIP_SIGNATURE;
      const content = packed ? await peek(this.unpack(stored.all)) : stored;
      let bytes = 0;
      for await (const chunk of content.all) {
        if (bytes === 0) this.refuseArchives(content.start);
        bytes += chunk.length;
        if (bytes > this.maxBytes) throw overLimit(this.path, this.maxBytes, packed ? "bytes when unpacked" : "bytes");
        yield chunk;
      }
    } catch (error) {
      throw error instanceof InputError ? error : fileError("read", this.path, error);
    }
  }

  private refuseArchives(start: Buffer): void {
    const known = OTHER_SIGNATURES.find(([hex]) => start.toString("hex", 0, 4) === hex);
    if (known !== undefined) throw new InputError(`${this.path} is ${known[1]}`);
    if (start.toString("latin1", 257, 262) === "ustar") {
      throw new InputError(`${this.path} is a tar archive: unpack it and name one of its files`);
    }
  }

  private async *unpack(packed: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    // A failure on either side surfaces in the loop below.
    const gunzip = pipeline(packed, createGunzip({ chunkSize: CHUNK_BYTES }), () => {});
    try {
      yield* gunzip;
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (code === "Z_DATA_ERROR") throw new InputError(`${this.path} is a damaged gzip file (${message})`);
      if (code !== "Z_BUF_ERROR") throw error;
      this.cutOff = true;
      // Iteration stops at the error, even with unpacked bytes still waiting.
      for (let rest = gunzip.read(); rest !== null; rest = gunzip.read()) yield rest;
    }
  }
}

/** Looks at the start of a stream without using it up. */
async function peek(chunks: AsyncIterable<Buffer>): Promise<{ start: Buffer; all: AsyncIterable<Buffer> }> {
  const iterator = chunks[Symbol.asyncIterator]();
  let start = Buffer.alloc(0);
  while (start.length < SIGNATURE_BYTES) {
    const next = await iterator.next();
    if (next.done) break;
    start = Buffer.concat([start, next.value]);
  }
  async function* all(): AsyncGenerator<Buffer> {
    try {
      yield start;
      yield* { [Symbol.asyncIterator]: (): AsyncIterator<Buffer> => iterator };
    } finally {
      await iterator.return?.();
    }
  }
  return { start, all: all() };
}
