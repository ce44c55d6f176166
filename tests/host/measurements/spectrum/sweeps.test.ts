import { describe, expect, test } from "vitest";
import { lines, measurementFiles } from "../measurement-files.js";

const { read } = measurementFiles();
const row = (lowMhz, highMhz, levels, time = "10:00:00") =>
  `2024-03-01, ${time}, ${lowMhz * 1e6}, ${highMhz * 1e6}, 1000000.00, 20, ${levels}`;
const levels = (capture, lowMhz, highMhz) =>
  Array.from(capture.bandLevelsDb(lowMhz * 1e6, highMhz * 1e6), (levelDb) => Number(levelDb.toFixed(2)));

describe("sweeps", () => {
  test("bins are averaged in linear power, each by its width inside the band", async () => {
    const capture = await read(lines(row(100, 105, "-30, -10, -20, -40, -5")));
    expect(levels(capture, 100, 102)).toEqual([-12.97]);
    // Half of the bin at -10 dB and all of the one at -20 dB: 0.06 / 1.5.
    expect(levels(capture, 101.5, 103)).toEqual([-13.98]);
  });

  /** The row that rtl_power's csv_dbm() prints of an FFT that is silent but for one bin, counted from the centre. */
  function rtlPowerRow(tunedHz, rateHz, length, crop, loudBin) {
    const halfHz = Math.trunc((rateHz * Math.trunc(length * (1 - crop))) / (2 * length));
    const cropped = Math.trunc(length * crop * 0.5);
    const bins = Array.from({ length: length - 2 * cropped }, (_, at) =>
      at + cropped - length / 2 === loudBin ? 0 : -90,
    );
    const start = ["2024-03-01", "10:00:00", tunedHz - halfHz, tunedHz + halfHz, (rateHz / length).toFixed(2), 8];
    return [...start, ...bins, bins.at(-1)].join(", ");
  }

  test.each([
    [32, 0],
    [32, 0.2],
    [32, 0.25],
    [32, 0.3],
    [2, 0],
    [32_768, 0.3],
  ])("rtl_power: with %d bins and %d cropped, each is where the FFT had it", async (length, crop) => {
    const binHz = 1.6e6 / length;
    for (const bin of length > 2 ? [-9, 0, 8] : [-1, 0]) {
      const capture = await read(lines(rtlPowerRow(868e6, 1.6e6, length, crop, bin)));
      const centreHz = 868e6 + bin * binHz;
      expect(capture.format).toBe("rtl_power");
      expect(capture.bandLevelsDb(centreHz - 0.4 * binHz, centreHz + 0.4 * binHz)[0]).toBeCloseTo(0, 2);
    }
  });

  test("rtl_power: a tone that two cropped hops both show counts once", async () => {
    // Each hop is 22.4 bins of 50 kHz, and writes 24.
    const hops = [rtlPowerRow(868e6, 1.6e6, 32, 0.3, 11), rtlPowerRow(869.12e6, 1.6e6, 32, 0.3, -11)];
    const both = await read(lines(...hops));
    expect(levels(both, 868.31, 868.81)[0]).toBeLessThan(-8.5);
    expect(levels(both, 868.31, 868.81)[0]).toBeGreaterThan(-10.5);
  });

  test("rtl_power: a hop with one level covers its range", async () => {
    const capture = await read(lines(row(100, 101, "-30, -30"), row(101, 102, "-10, -10")));
    expect(capture).toMatchObject({ format: "rtl_power", rows: 2, sweeps: 1, lowHz: 100e6, highHz: 102e6 });
    expect([levels(capture, 100, 101), levels(capture, 101, 102)]).toEqual([[-30], [-10]]);
  });

  test("hackrf_sweep: a sweep ends when a frequency comes round again, whatever the clock says", async () => {
    const sweep = (levelDb) =>
      [2400, 2410, 2405].map((mhz, at) => row(mhz, mhz + 5, Array(5).fill(levelDb - at), `10:00:00.00012${at}`));
    const capture = await read(lines(...sweep(-50), ...sweep(-60)));
    expect(capture).toMatchObject({ format: "hackrf_sweep", sweeps: 2, highHz: 2415e6 });
    expect(levels(capture, 2406, 2408)).toEqual([-52, -62]);
  });

  test("soapy_power: low is the centre of the first bin", async () => {
    const capture = await read(lines("2024-03-01, 10:00:00, 868000000.0, 868200000.0, 100000.0, 512, -90.5, -70.25"));
    expect(capture.format).toBe("soapy_power");
    expect(levels(capture, 868.05, 868.15)).toEqual([-70.25]);
  });

  test("soapy_power: linear levels are told from dB", async () => {
    const capture = await read(lines("2024-03-01, 10:00:00, 868000000.0, 868200000.0, 100000.0, 512, 1e-12, 1e-09"));
    expect(levels(capture, 868.05, 868.15)).toEqual([-90]);
    expect(capture.warnings).toEqual([expect.stringMatching(/linear power/)]);
  });

  test("a capture with no valid level says so", async () => {
    const { warnings } = await read(lines(row(100, 101, "-inf, -inf"), row(101, 102, "nan, nan")));
    expect(warnings).toEqual([expect.stringMatching(/no level is valid/)]);
  });

  test("a sweep with no valid bin in the band holds the level before it", async () => {
    const cells = ["nan, -nan", "-20, -inf", "-1.#J, nan", "-30, -30"];
    const capture = await read(lines(...cells.map((pair) => row(100, 102, `${pair}, nan`))));
    expect(levels(capture, 100, 102)).toEqual([-20, -20, -20, -30]);
    expect(capture.warnings).toEqual([expect.stringMatching(/5 of 8 levels/)]);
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

  test("marks for no reading are left out", async () => {
    const trace = await read(lines(-98, 0, 127, -128, -97));
    expect([...trace.readingsDbm]).toEqual([-98, -97]);
    expect(trace.skipped).toMatchObject([{ rows: 3, firstLine: 2 }]);
  });

  test("the user may pick one column of several", async () => {
    const content = lines("n,energy", "1,-98", "2,-91");
    await expect(read(content)).rejects.toThrow(/for noise readings, level=2/);
    expect([...(await read(content, { level: 2 })).readingsDbm]).toEqual([-98, -91]);
  });

  test("a column of other numbers is not taken for noise", async () => {
    await expect(read(lines(98, 97, 41))).rejects.toThrow(/no known format: line 1 is "98"/);
  });
});
