import { isUtf8 } from "node:buffer";
import { TextDecoder } from "node:util";
import { InputError, type Warn } from "../support/errors.js";
import { ByteSource } from "./bytes.js";

/** Tells the encoding from a byte-order mark, or else from the zero bytes that UTF-16 gives to ASCII. */
function encodingOf(path: string, start: Buffer): string {
  const mark = start.toString("hex", 0, 4);
  if (mark === "fffe0000" || mark === "0000feff") throw new InputError(`${path} is in UTF-32: save it as UTF-8`);
  if (mark.startsWith("fffe")) return "utf-16le";
  if (mark.startsWith("feff")) return "utf-16be";
  const sample = start.subarray(0, 512);
  const zerosAt = (parity: number): number => sample.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  if (zerosAt(1) > sample.length / 4) return "utf-16le";
  return zerosAt(0) > sample.length / 4 ? "utf-16be" : "utf-8";
}

const UTF8_SEQUENCE_OR_STRAY_BYTE =
  /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

/** Decodes UTF-8, and takes any byte that cannot be UTF-8 for Latin-1, wherever the chunks happen to end. */
class LenientUtf8Decoder {
  private held: Buffer = Buffer.alloc(0);
  private sawLegacyText = false;

  constructor(private readonly onLegacyText: () => void) {}

  decode(chunk?: Buffer, options: { stream: boolean } = { stream: false }): string {
    const bytes = chunk === undefined ? this.held : Buffer.concat([this.held, chunk]);
    // A character that starts in the last three bytes may go on in the next chunk.
    const tail = options.stream ? bytes.subarray(-3) : Buffer.alloc(0);
    const lead = tail.findLastIndex((byte) => byte >= 0xc0);
    const whole = bytes.subarray(0, lead < 0 ? bytes.length : bytes.length - tail.length + lead);
    this.held = bytes.subarray(whole.length);
    if (isUtf8(whole)) return whole.toString();
    if (!this.sawLegacyText) this.onLegacyText();
    this.sawLegacyText = true;
    return whole
      .toString("latin1")
      .replace(UTF8_SEQUENCE_OR_STRAY_BYTE, (run) => (run.length === 1 ? run : Buffer.from(run, "latin1").toString()));
  }
}

function decoderFor(path: string, start: Buffer, onLegacyText: () => void): TextDecoder | LenientUtf8Decoder {
  const encoding = encodingOf(path, start);
  // biome-ignore lint/suspicious/noControlCharactersInRegex: they are what marks a binary file
  if (/[\0-\x08]/.test(new TextDecoder(encoding).decode(start.subarray(0, 64)))) {
    throw new InputError(`${path} is not a text file`);
  }
  return encoding === "utf-8" ? new LenientUtf8Decoder(onLegacyText) : new TextDecoder(encoding);
}

async function* decoded(source: ByteSource, onLegacyText: () => void): AsyncGenerator<string> {
  let decoder: TextDecoder | LenientUtf8Decoder | undefined;
  for await (const chunk of source.chunks()) {
    decoder ??= decoderFor(source.path, chunk, onLegacyText);
    yield decoder.decode(chunk, { stream: true });
  }
  if (decoder !== undefined) yield decoder.decode();
}

/** A file's text, piece by piece, with no byte-order mark and with "\n" for every kind of line end. */
export async function* textChunks(source: ByteSource, onLegacyText: () => void): AsyncGenerator<string> {
  let afterReturn = false;
  for await (const text of decoded(source, onLegacyText)) {
    const rest: string = afterReturn && text.startsWith("\n") ? text.slice(1) : text;
    afterReturn = text.endsWith("\r");
    yield rest.replace(/\r\n?/g, "\n").replaceAll("\uFEFF", "");
  }
}

/** The warning for text in a legacy code page, which no file marks. Only names can come out wrong. */
export function legacyTextWarning(path: string, warn: Warn): () => void {
  return () => warn(`${path} is not UTF-8 and was read as Latin-1; if names look wrong, save it as UTF-8`);
}

/** The whole text of a small file. Without `warn`, a legacy code page is refused rather than guessed. */
export async function readText(path: string, maxBytes: number, warn?: Warn): Promise<string> {
  const source = new ByteSource(path, maxBytes);
  const refuse = (): never => {
    throw new InputError(`${path} is neither UTF-8 nor UTF-16: save it as UTF-8`);
  };
  let text = "";
  for await (const chunk of textChunks(source, warn ? legacyTextWarning(path, warn) : refuse)) text += chunk;
  if (source.cutOff) throw new InputError(`${path} is a gzip file that is cut off`);
  return text;
}
