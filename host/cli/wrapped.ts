import { print } from "./output.js";

/** Breaks text at spaces into lines of at most `width` characters. */
export function wrap(text: string, width: number): string {
  return text.replace(new RegExp(`(?=.{${width + 1}})(.{1,${width}}) `, "g"), "$1\n");
}

export function printWrapped(text: string): void {
  print(wrap(text, 110));
}
