import { expect, test } from "vitest";
import { lines, measurementFiles } from "../measurement-files.js";

const { read } = measurementFiles();
const POINTS = [
  [868.0, -95.5],
  [868.1, -60.5],
  [868.2, -96.5],
];
const scan = (row, ...above) => lines(...above, ...POINTS.map(([mhz, dbm]) => row(mhz, dbm)));
const hz = (mhz) => Math.round(mhz * 1e6);
const plain = (mhz, dbm) => `${hz(mhz)}, ${dbm}`;
const loudest = (capture) => Array.from(capture.bandLevelsDb(868.05e6, 868.15e6), (levelDb) => +levelDb.toFixed(1));

test.each([
  ["no header", scan(plain)],
  ["a header", scan((mhz, dbm) => `${dbm},${mhz}`, "Amplitude (dBm),Frequency (MHz)")],
  ["units for a header", scan((mhz, dbm) => `${hz(mhz) / 1e3}\t${dbm}`, "kHz\tdBm")],
  ["a foreign header", scan((mhz, dbm) => `${mhz};${dbm}`.replaceAll(".", ","), "Frequenz [MHz];Pegel")],
  ["units in the cells", scan((mhz, dbm) => `${hz(mhz) / 1e9} GHz,${dbm} dBm`)],
  ["settings above", scan((mhz, dbm) => `${mhz};${dbm};`, "Center Freq;868100000;Hz", "x-Unit;MHz;", "Values;3;")],
  ["exponents", scan((mhz, dbm) => `${hz(mhz).toExponential()} ${dbm}`, "# frequency [Hz] power spectral density")],
  ["milliwatts", scan((mhz, dbm) => plain(mhz, 10 ** (dbm / 10)), "freq_hz,power_mw")],
  ["falling frequencies", lines(...scan(plain).trim().split("\n").reverse())],
])("a scan with %s is one sweep, each level centred on its frequency", async (_, content) => {
  const capture = await read(content);
  expect(capture).toMatchObject({ format: "scan", sweeps: 1, rows: 3, warnings: [] });
  expect([capture.lowHz, capture.highHz, capture.binHz].map(Math.round)).toEqual([868e6, 868.2e6, 1e5]);
  expect(loudest(capture)).toEqual([-60.5]);
});

test("a unit that had to be guessed is stated, as is a trace that was not read", async () => {
  expect((await read(scan((mhz, dbm) => `${mhz},${dbm}`))).warnings).toEqual([expect.stringMatching(/read as MHz/)]);
  expect((await read(scan((mhz, dbm) => `${mhz / 1e3},${dbm}`))).warnings).toEqual([expect.stringMatching(/as GHz/)]);
  const traces = scan((mhz, dbm) => `${plain(mhz, -50)},${dbm}`);
  expect((await read(traces)).warnings).toEqual([expect.stringMatching(/did not read the column "column 3"/)]);
  expect(loudest(await read(traces, { frequency: 1, level: 3 }))).toEqual([-60.5]);
});

test("a sweep ends when a frequency comes round again", async () => {
  expect(loudest(await read(scan(plain) + scan((mhz, dbm) => plain(mhz, dbm - 10))))).toEqual([-60.5, -70.5]);
});

test("a gap between two ranges is not filled in", async () => {
  const capture = await read(scan(plain) + scan((mhz, dbm) => plain(mhz + 47, dbm)));
  expect(() => capture.bandLevelsDb(880e6, 881e6)).toThrow(/gap/);
});

test.each([
  ["counts", lines("1,-98", "2,-97", "3,-99")],
  ["Unix times", lines("1709287200,-98", "1709287205,-97", "1709287210,-99")],
  ["milliseconds", lines("time,rssi", "150000,-98", "250000,-97")],
  ["distances", lines("distance,rssi", "100,-98", "200,-97")],
])("%s are not taken for frequencies", async (_, content) => {
  await expect(read(content)).rejects.toThrow(/--columns/);
});

test("a scan whose levels cannot be read is refused with the first of them", async () => {
  const scan = lines("Frequency (MHz),Level (dBm)", "868.1,(95)", "868.2,(96)");
  await expect(read(scan)).rejects.toThrow(/line 2: the row is not a frequency and a level: "868.1,\(95\)"/);
});
