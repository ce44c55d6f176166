import { expect, test } from "vitest";
import { parseText } from "../../../host/scenarios/text.js";

test.each([
  ['// My network\n{\n  "channels": 4\n}', 1],
  ['// Note: mine\n{ "channels": 4 }', 1],
  ['/* My\n * network */\n{ "channels": 4 }', 1],
  ['{\n  // how many\n  "channels": 4\n}', 2],
  ['{\n  "channels": 4, // four\n  "links": 2\n}', 2],
  ['{\n  "links": 2,\n  "channels": 4 // four\n}', 3],
  ['{ "name": "mine" /* for now */ }', 1],
  ['{ "powersDbm": [\n  0, // full\n  -6\n] }', 2],
  ['{ "channels": 4 }\n// the end', 2],
])("a comment in %j is named as the cause", (text, line) => {
  expect(() => parseText(text, "net.json")).toThrow(new RegExp(`line ${line}: .*JSON has no comments`));
});

test("YAML is told how its own comments start", () => {
  expect(() => parseText("// mine\nchannels: 4", "net.yaml")).toThrow(/line 1: .*only # starts a comment/);
});

test.each([
  '{ "description": "a // b /* c", "$schema": "https://example.org/s.json" }',
  "description: north // south\nfile: //share/site.csv # and // this",
  "description: |\n  // drawn\n  /* so */",
])("slashes in %j are text", (text) => {
  expect(parseText(text, "net.yaml").value.description).toContain("//");
});
