import { truncateSync } from "node:fs";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { LIMITS } from "../../../../host/measurements/limits.js";
import { readMeasurements } from "../../../../host/measurements/measurements.js";
import { InputError } from "../../../../host/support/errors.js";
import { CLEAN, lines, measurementFiles } from "../measurement-files.js";

const { read, save } = measurementFiles();
const FILES = [
  ...Object.values(CLEAN),
  lines("node,gateway,freq,tx,rx,tx_power,rssi,snr", "a,g,868.1,100,98,14,-128,-3", "b,g,868.3,100,0,8,0,"),
  lines(...Array(2).fill('{"devEui":"a","rxInfo":[{"rssi":-70,"snr":3}],"txInfo":{"frequency":868100000}}')),
];

test("any damage gives a result or an InputError", async () => {
  const edit = fc.tuple(fc.nat(), fc.nat(6), fc.constantFrom(...'",;\n-.e9[{} \0', "", "1e999", "nan"));
  const property = fc.asyncProperty(fc.constantFrom(...FILES), fc.array(edit), async (clean, edits) => {
    const damaged = edits.reduce(
      (text, [at, length, patch]) =>
        text.slice(0, at % clean.length) + patch + text.slice((at % clean.length) + length),
      clean,
    );
    const outcome = await read(damaged).catch((error) => error);
    if (outcome instanceof Error) expect(outcome).toBeInstanceOf(InputError);
    else expect([outcome.durationS ?? 0, outcome.highHz ?? 0].every(Number.isFinite)).toBe(true);
  });
  await fc.assert(property, { seed: 6, numRuns: 1500 });
});

describe("a long file", () => {
  const rows = Array.from({ length: 20_000 }, (_, at) => `küche€,${at % 7},${at % 16},-${40 + (at % 53)}.5`);
  const text = lines("src,dst,channel,rssi", ...rows);

  test("keeps its characters, values and line numbers across chunks", async () => {
    const trace = await read(`${text}a,b,c,d\n`.replaceAll("\n", "\r\n"));
    expect(trace.nodes).toEqual(["0", "1", "2", "3", "4", "5", "6", "küche€"]);
    expect(trace.skipped).toMatchObject([{ rows: 1, firstLine: 20_002 }]);
    expect([...trace.rssiDbm]).toEqual(rows.map((row) => Number(row.split(",")[3])));
  });

  test("is read up to where its gzip stream is cut", async () => {
    // Stored without compression, so that the cut's place in the text is known.
    const packed = gzipSync(text, { level: 0 });
    const trace = await read(packed.subarray(0, -8 - 5));
    expect(trace.rows).toBe(19_999);
    expect(trace.warnings).toEqual([expect.stringMatching(/gzip stream is cut off/)]);
  });
});

describe("limits", () => {
  const survey = (length, row) => lines("src,dst,channel,rssi", Array.from({ length }, (_, at) => row(at)).join("\n"));

  test.each([
    ["nodes", () => survey(LIMITS.nodes, (at) => `hub,${at},11,-70`)],
    ["channels", () => survey(LIMITS.channels + 1, (at) => `a,b,${at},-70`)],
    ["samples", () => survey(LIMITS.linkSamples / 1000 + 1, () => "a,b,1-1000,-70")],
    ["characters in one line", () => gzipSync(Buffer.alloc(LIMITS.lineCharacters + 1, "7"))],
    ["lines", () => gzipSync(Buffer.alloc(LIMITS.lines + 1, "\n"))],
  ])("too many %s", async (things, content) => {
    await expect(read(content())).rejects.toThrow(new RegExp(`more than [\\d,]+ ${things}`));
  });

  test("too many bytes", async () => {
    const path = save("");
    truncateSync(path, LIMITS.fileBytes + 1);
    await expect(readMeasurements(path, () => {})).rejects.toThrow(/more than 1,073,741,824 bytes/);
  });
});
