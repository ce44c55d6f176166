import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { writeExport } from "../../../../host/firmware/export/folder.js";
import { scratchFolder } from "../../../support/cli.js";

const cwd = scratchFolder();

test("a file's name may hold folders", () => {
  writeExport(join(cwd, "library"), { "src/deep/core.c": "text" });
  expect(readFileSync(join(cwd, "library/src/deep/core.c"), "utf8")).toBe("text");
});

describe("an export that cannot be written", () => {
  test.each([
    ["a folder is in the way", "taken", "it is a folder"],
    ["a later file fails", "first/inside", "not a folder"],
  ])("leaves the earlier one whole when %s", (name, obstacle, message) => {
    const folder = join(cwd, name);
    writeExport(folder, { first: "old" });
    mkdirSync(join(folder, "taken"));
    expect(() => writeExport(folder, { first: "new", [obstacle]: "new" })).toThrow(message);
    expect(readdirSync(folder).sort()).toEqual(["first", "taken"]);
    expect(readFileSync(join(folder, "first"), "utf8")).toBe("old");
  });

  test("names a file that stands where the folder should", () => {
    writeFileSync(join(cwd, "file"), "mine");
    expect(() => writeExport(join(cwd, "file"), { first: "new" })).toThrow("is a file, not a folder");
  });
});
