import { describe, expect, test } from "vitest";
import { lines, measurementFiles } from "./measurement-files.js";

const { read } = measurementFiles();
const row = (lowMhz, highMhz, levels, time = "10:00:00") =>
  `2024-03-01, ${time}, ${lowMhz * 1e6}, ${highMhz * 1e6}, 1000000.00, 20, ${levels}`;
const levels = (capture, lowMhz, highMhz) =>
  Array.from(capture.bandLevelsDb(lowMhz * 1e6, highMhz * 1e6), (levelDb) => Number(levelDb.toFixed(2)));

describe("sweeps", () => {
  test("rtl_power: bins are averaged in linear power, without the repeated one", async () => {
    const capture = await read(lines(row(100, 102, "-30, -10, -10"), row(102, 104, "-20, -40, -5, -5")));
    expect(capture).toMatchObject({ format: "rtl_power", rows: 2, sweeps: 1, lowHz: 100e6, highHz: 104e6 });
    expect(levels(capture, 100, 102)).toEqual([-12.97]);
    expect(levels(capture, 103, 104)).toEqual([-40]);
    // Half of the bin at -10 dB and all of the one at -20 dB: 0.06 / 1.5.
    expect(levels(capture, 101.5, 103)).toEqual([-13.98]);
  });

  test("hackrf_sweep: a sweep ends when a frequency comes round again, whatever the clock says", async () => {
    const sweep = (levelDb) =>
      [2400, 2410, 2405].map((mhz, at) => row(mhz, mhz + 5, Array(5).fill(levelDb - at), `10:00:00.00012${at}`));
    const capture = await read(lines(...sweep(-50), ...sweep(-60)));
    expect(capture).toMatchObject({ format: "hackrf_sweep", sweeps: 2, highHz: 2415e6 });
    expect(levels(capture, 2406, 2408)).toEqual([-52, -62]);
  });

  test("soapy_power: frequencies are floats and every level is a bin", async () => {
    const capture = await read(lines("2024-03-01, 10:00:00, 868000000.0, 868200000.0, 100000.0, 512, -90.5, -70.25"));
    expect(capture.format).toBe("soapy_power");
    expect(levels(capture, 868.1, 868.2)).toEqual([-70.25]);
  });

  test("a sweep with no valid bin in the band holds the level before it", async () => {
    const cells = ["nan, -nan", "-20, -inf", "-1.#J, nan", "-30, -30"];
    const capture = await read(lines(...cells.map((pair) => row(100, 102, `${pair}, nan`))));
    expect(levels(capture, 100, 102)).toEqual([-20, -20, -20, -30]);
  });

  test("a band that the capture lacks is refused", async () => {
    const capture = await read(lines(row(100, 101, "-20, -20"), row(110, 111, "nan, nan")));
    expect(() => levels(capture, 2404, 2406)).toThrow(/2404 to 2406 MHz is outside .* 100 to 111 MHz/);
    expect(() => levels(capture, 104, 106)).toThrow(/gap/);
    expect(() => levels(capture, 110, 111)).toThrow(/no valid level/);
  });

  test("a capture that starts in mid-line counts that line", async () => {
    const capture = await read(lines("0, -20.5, -20.5", row(100, 101, "-20, -20"), row(101, 102, "-20, -20")));
    expect(capture).toMatchObject({ rows: 3, skipped: [{ rows: 1, firstLine: 1 }] });
  });
});

describe("noise traces", () => {
  test("readings keep their order", async () => {
    const trace = await read("RSSI (dBm)\n-98\n-41,5 \n\n-97\n\n");
    expect(trace).toMatchObject({ format: "noise", rows: 3, warnings: [] });
    expect([...trace.readingsDbm]).toEqual([-98, -41.5, -97]);
  });

  test("a column of other numbers is not taken for noise", async () => {
    await expect(read(lines(98, 97, 41))).rejects.toThrow(/no known format: line 1 is "98"/);
  });
});
