import { InputError } from "../../support/errors.js";

export const DEFAULT_PREFIX = "airbandit";

/** With an export on the include path, a header of its name would stand in for the compiler's. */
const C_HEADERS =
  `assert complex ctype errno features fenv float inttypes limits locale math setjmp signal stdarg stdbool
  stddef stdint stdio stdlib string time`.split(/\s+/);

/** A prefix as the user typed it, without the underscore that follows it in every name. */
export function parsePrefix(text: string): string {
  const prefix = text.replace(/_$/, "");
  if (!/^[A-Za-z]\w*$/.test(prefix)) {
    throw new InputError(`the prefix "${text}" cannot start a name in C: use a letter, then letters, digits and _`);
  }
  if (C_HEADERS.includes(prefix.toLowerCase())) {
    throw new InputError(`the prefix "${text}" would hide the C library's ${prefix.toLowerCase()}.h`);
  }
  return prefix;
}

/** Renames an export's functions, types, macros and files in a text. */
export function withPrefix(text: string, prefix: string): string {
  return text
    .replace(/\bairbandit(?=_|\.(?:h|c|wasm)\b)/g, prefix)
    .replace(/(?<=\b|-D)AIRBANDIT(?=_)/g, prefix.toUpperCase());
}
