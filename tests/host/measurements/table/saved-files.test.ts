import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { readMeasurements } from "../../../../host/measurements/measurements.js";
import { readText } from "../../../../host/measurements/text.js";
import { CLEAN, measurementFiles } from "../measurement-files.js";

const { folder, read, save } = measurementFiles();

const utf16 = (text) => Buffer.from(text, "utf16le");
const quoted = (cell) => `"${cell.replaceAll('"', '""')}"`;
const eachCell = (text, change, delimiter) =>
  text.replace(/.+/g, (line) => line.split(",").map(change).join(delimiter));
const european = (cell) => (cell.includes('"') ? quoted(cell) : cell.replace(".", ","));

const SAVED_AS = {
  "a byte-order mark": (text) => `\uFEFF${text}`,
  "UTF-16 LE": (text) => utf16(`\uFEFF${text}`),
  "UTF-16 BE": (text) => utf16(`\uFEFF${text}`).swap16(),
  "unmarked UTF-16 LE": utf16,
  "unmarked UTF-16 BE": (text) => utf16(text).swap16(),
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  "no last line end": (text) => text.trimEnd(),
  "semicolons and decimal commas": (text) => eachCell(text, european, ";"),
  tabs: (text) => eachCell(text, european, "\t"),
  "quotes and spaces": (text) => eachCell(text, quoted, ", "),
  "padded rows": (text) => text.replaceAll("\n", ",,\n,,,\n"),
  "empty rows": (text) => `\n${text.replaceAll("\n", "\n\n")}`,
  "a title": (text) => `Site survey, March 2024\n\n${text}`,
  "a loud header": (text) =>
    text.replace(/^(?:source|datetime).*/m, (line) => line.toUpperCase().replace(/[,_]/g, "$& ")),
  gzip: gzipSync,
  "all at once": (text) => gzipSync(utf16(`\uFEFFsep=;\n${eachCell(text, european, ";")}`.replaceAll("\n", "\r\n"))),
};

async function contentOf(file) {
  const { bandLevelsDb, columns: _, ...content } = await read(file);
  return { ...content, levelsDb: bandLevelsDb?.(100e6, 101.5e6) };
}

describe.each(Object.entries(CLEAN))("%s reads the same", (format, clean) => {
  test.each(Object.entries(SAVED_AS))("with %s", async (_, resave) => {
    const expected = await contentOf(clean);
    expect(expected).toMatchObject({ format, warnings: [] });
    expect(await contentOf(resave(clean))).toEqual(expected);
  });
});

describe("a file cut off in mid-line", () => {
  test.each(Object.entries(CLEAN))("%s is read up to there, and never in silence", async (_, clean) => {
    const last = clean.trimEnd().split("\n").at(-1);
    const whole = await read(clean);
    for (let kept = 1; kept < last.length; kept++) {
      const cut = await read(clean + last.slice(0, kept));
      expect(cut.rows).toBe(whole.rows + 1);
      // One digit fewer than the last row has cannot be told from a whole row, if an earlier row is as short.
      if (clean !== CLEAN.survey || kept < last.length - 1)
        expect(cut.warnings).toEqual([expect.stringMatching(/cut off/)]);
    }
  });

  test("does not turn -98 into -9", async () => {
    expect([...(await read("-98\n-97\n-9")).readingsDbm]).toEqual([-98, -97]);
  });

  test("may end inside quotation marks", async () => {
    expect((await read(`${CLEAN.survey}shed,"kü`)).skipped).toMatchObject([{ rows: 1, firstLine: 4 }]);
  });
});

describe("bad files", () => {
  test.each([
    ["", /is empty/],
    ["Dear reader,\nhello\n", /no known format/],
    [Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 0, 0, 13, 1, 2, 3, 4, 5, 6, 7, 8]), /not a text file/],
    ["PK\x03\x04", /save the sheet as CSV/],
    [Buffer.concat([gzipSync(CLEAN.noise).subarray(0, -8), Buffer.alloc(8)]), /damaged gzip/],
    [`${CLEAN.survey}"a,b,1,-70\na,b,1,-70\n`, /line 4: a quotation mark/],
  ])("%j is refused", async (content, message) => {
    await expect(read(content)).rejects.toThrow(message);
  });

  test("rows that stray quotation marks swallow are pointed out", async () => {
    const trace = await read(`${CLEAN.survey}"a,b,1,-70\na",b,1,-70\n`);
    expect(trace.warnings).toEqual([expect.stringMatching(/join lines 4 to 5/)]);
  });

  test("a legacy code page gets a warning", async () => {
    const trace = await read(Buffer.from(CLEAN.survey, "latin1"));
    expect(trace).toMatchObject({ nodes: ["küche", "shed"], warnings: [expect.stringMatching(/not UTF-8/)] });
  });

  test("a missing file and a folder are named", async () => {
    await expect(readMeasurements(join(folder, "absent"), () => {})).rejects.toThrow(/absent: no such file/);
    await expect(readMeasurements(folder, () => {})).rejects.toThrow(/it is a folder/);
  });
});

describe("readText", () => {
  test("decodes as the readers do", async () => {
    expect(await readText(save(gzipSync(utf16("\uFEFFname: küche\r\n"))), 1000)).toBe("name: küche\n");
  });

  test("refuses a file that unpacks past the limit, is cut off, or is in a code page", async () => {
    const packed = gzipSync("a".repeat(2000));
    await expect(readText(save(packed), 1000)).rejects.toThrow(/1,000 bytes when unpacked/);
    await expect(readText(save(packed.subarray(0, -9)), 5000)).rejects.toThrow(/cut off/);
    await expect(readText(save(Buffer.from("café", "latin1")), 1000)).rejects.toThrow(/save it as UTF-8/);
  });
});
