// From YAML or JSON text to values, keeping the line that each came from.

import {
  Composer,
  type CST,
  type Document,
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  Lexer,
  LineCounter,
  Parser,
  type Range,
  visit,
  type YAMLError,
  type YAMLMap,
} from "yaml";
import { InputError } from "../support/errors.js";
import type { KeyPath } from "./schema.js";

/** docs/scenarios.md states these. */
export const TEXT_LIMITS = { bytes: 4 << 20, depth: 32, aliases: 10_000, values: 300_000 } as const;

export interface ParsedText {
  readonly value: unknown;
  /** The line of the key at `path`, or of the nearest one above it that the text has. */
  lineOf(path: KeyPath): number;
}

type Refuse = (offset: number, problem: string) => never;

const SYNTAX_ADVICE: Readonly<Partial<Record<YAMLError["code"], string>>> = {
  BLOCK_AS_IMPLICIT_KEY: 'check the indentation, and put text that holds ": " in quotes',
  MULTILINE_IMPLICIT_KEY: 'expected "key: value", with a space after the colon',
  TAB_AS_INDENT: "indent with spaces",
};

/** What text pasted from elsewhere brings along, which the parser's own message would not name. */
const PASTED_ADVICE: readonly (readonly [line: RegExp, advice: string])[] = [
  [/^\s*```/, "remove the lines of backticks"],
  [/\u00A0/, "the line has a no-break space; type a plain one"],
];

function offsetOf(node: unknown): number {
  return isNode(node) ? (node.range?.[0] ?? 0) : 0;
}

function overLimit(limit: number, things: string): string {
  return `there are more than ${limit.toLocaleString("en-US")} ${things}, which is the limit`;
}

/** The parser's tokens. Depth is watched on the way, as the later stages recurse. */
function* tokens(text: string, lines: LineCounter, refuse: Refuse): Generator<CST.Token> {
  const parser = new Parser(lines.addNewLine);
  lines.addNewLine(0);
  for (const lexeme of new Lexer().lex(text)) {
    yield* parser.next(lexeme);
    if (parser.stack.length > TEXT_LIMITS.depth)
      refuse(parser.offset, overLimit(TEXT_LIMITS.depth, "levels of nesting"));
  }
  yield* parser.end();
}

/** Checks keys and aliases, and counts the values that the aliases stand for without making them. */
class Census {
  /** By anchor: its count of values, or undefined while we are still inside it. */
  private readonly anchors = new Map<string, number | undefined>();
  private aliases = 0;

  constructor(
    private readonly lines: LineCounter,
    private readonly refuse: Refuse,
  ) {}

  count(node: unknown): number {
    if (isAlias(node)) {
      if (++this.aliases > TEXT_LIMITS.aliases) this.refuse(offsetOf(node), overLimit(TEXT_LIMITS.aliases, "aliases"));
      const problem = `expected an anchor &${node.source} that ends before the alias *${node.source}`;
      return this.anchors.get(node.source) ?? this.refuse(offsetOf(node), problem);
    }
    if (!isNode(node)) return 1;
    if (node.anchor) this.anchors.set(node.anchor, undefined);
    if (isMap(node)) this.checkKeys(node);
    const inside = isMap(node) ? node.items.map((pair) => pair.value) : isSeq(node) ? node.items : [];
    const values = inside.reduce((sum: number, item) => sum + this.count(item), 1);
    if (values > TEXT_LIMITS.values)
      this.refuse(offsetOf(node), overLimit(TEXT_LIMITS.values, "values, aliases expanded"));
    if (node.anchor) this.anchors.set(node.anchor, values);
    return values;
  }

  private checkKeys(map: YAMLMap): void {
    const seen = new Map<string, number>();
    for (const { key, value } of map.items) {
      const offset = offsetOf(key ?? value);
      if (!isScalar(key)) this.refuse(offset, "expected a plain word as a key");
      const name = key.source ?? String(key.value);
      const first = seen.get(name);
      if (first !== undefined) {
        this.refuse(
          offset,
          `${name}: is already set on line ${this.lines.linePos(first).line}; expected each key once`,
        );
      }
      if (name === "__proto__") this.refuse(offset, "__proto__: is not a known key");
      seen.set(name, offset);
    }
  }
}

function offsetAt(document: Document, path: KeyPath): number {
  let node: unknown = document.contents;
  let offset = offsetOf(node);
  for (const step of path) {
    if (isAlias(node)) node = node.resolve(document);
    const pair = isMap(node)
      ? node.items.find(({ key }) => isScalar(key) && String(key.value) === `${step}`)
      : undefined;
    const marker = isSeq(node) ? node.items[Number(step)] : pair?.key;
    if (marker === undefined) break;
    offset = offsetOf(marker);
    node = pair === undefined ? marker : pair.value;
  }
  return offset;
}

/** Where the first comment in the style of C starts. To YAML it is text, which becomes a key, a value or a fault. */
function foreignComment(document: Document, text: string): number | undefined {
  const quoted: Range[] = [];
  visit(document, {
    Scalar: (key, { type, range }) => {
      // Plain text may hold "//" too, as a description or a share's path does. After a number it is a comment.
      const isText =
        key === "value" && !/^(?:[-+\d.e]+|true|false|null)\s+\/[/*]/.test(text.slice(range?.[0], range?.[1]));
      if (range && (type !== "PLAIN" || isText)) quoted.push(range);
    },
  });
  let next = 0;
  for (const { 0: mark, index } of text.matchAll(/(?<=^|\s)#.*|(?<=^|[\s,{}[\]"])\/[/*]/g)) {
    while (next < quoted.length && quoted[next][1] <= index) next++;
    if (mark.startsWith("/") && !(next < quoted.length && quoted[next][0] <= index)) return index;
  }
  return undefined;
}

/** Parsing takes microseconds a value, so a text with too many is told by its separators, before that starts. */
function checkSize(text: string, file: string): void {
  const separators = text.match(/[,\n]\s*/g)?.length ?? 0;
  if (separators > TEXT_LIMITS.values) throw new InputError(`${file}: ${overLimit(TEXT_LIMITS.values, "values")}`);
}

/** `file` is for messages. JSON is read as the YAML that it is. */
export function parseText(text: string, file: string): ParsedText {
  checkSize(text, file);
  const lines = new LineCounter();
  const refuse: Refuse = (offset, problem) => {
    throw new InputError(`${file}, line ${lines.linePos(Math.min(offset, text.trimEnd().length)).line}: ${problem}`);
  };
  const composer = new Composer({ uniqueKeys: false, merge: true });
  const [document, ...others] = composer.compose(tokens(text, lines, refuse), true, text.length);
  const [fault] = [...document.errors, ...document.warnings];
  const language = /\.json$/i.test(file) ? "JSON" : "YAML";
  const comment = foreignComment(document, text);
  if (comment !== undefined) {
    const advice = language === "JSON" ? "JSON has no comments, so remove it" : "only # starts a comment";
    refuse(
      comment,
      `this is not valid ${language}: a comment starts here with ${text.substring(comment, comment + 2)}; ${advice}`,
    );
  }
  if (fault !== undefined) {
    const line = text.split("\n")[lines.linePos(fault.pos[0]).line - 1] ?? "";
    const advice = PASTED_ADVICE.find(([pattern]) => pattern.test(line))?.[1] ?? SYNTAX_ADVICE[fault.code];
    refuse(fault.pos[0], `this is not valid ${language}: ${fault.message}${advice === undefined ? "" : `; ${advice}`}`);
  }
  const second = others.find((other) => !isScalar(other.contents) || other.contents.value !== null);
  if (second !== undefined) refuse(second.range[0], "a second document starts here; expected one scenario in a file");
  new Census(lines, refuse).count(document.contents);
  const lineOf = (path: KeyPath): number => lines.linePos(offsetAt(document, path)).line;
  try {
    return { value: document.toJS({ maxAliasCount: -1 }), lineOf };
  } catch (error) {
    const mergeKey = Math.max(0, text.indexOf("<<"));
    return refuse(mergeKey, `this is not valid YAML: ${(error as Error).message}`);
  }
}
