import { describe, expect, test, vi } from "vitest";
import { K7_HEADER, K7_JSON, lines, measurementFiles, samplesOf } from "../measurement-files.js";

const { read } = measurementFiles();
const k7 = (...rows) => read(lines(K7_JSON, K7_HEADER, ...rows));
const T = "2024-03-01 10:00:00";

describe("K7 traces", () => {
  test("samples come in order of time, and nodes in natural order", async () => {
    const trace = await k7(
      "2024-03-01T10:01:30.0,10,2,12.0,-80.5,0.5,100.0",
      "2024-03-01T10:00:00Z,2.0,10,11,-70,1.0,",
    );
    expect(trace).toMatchObject({ format: "k7", location: "orchard", rows: 2, durationS: 90, warnings: [] });
    expect(trace.nodes).toEqual(["2", "10"]);
    expect(samplesOf(trace)).toEqual([
      [0, "2", "10", 11, -70, 1],
      [90, "10", "2", 12, -80.5, 0.5],
    ]);
  });

  test("the older dialects, with addresses for names", async () => {
    const [a, b] = ["02-00-00-ff-00-00-a1-81", "02-00-00-ff-00-00-b2-77"];
    const header = "datetime,src,dst,channels,mean_rssi,pdr,transaction_id";
    const trace = await read(lines('{"site": "attic", "tx_ifdur": 100}', header, `${T},${b},${a},[11],,0.0,0`));
    expect(trace.location).toBe("attic");
    expect(samplesOf(trace)).toEqual([[0, b, a, 11, Number.NaN, 0]]);
  });

  test.each(["11-13", "[11;12;13]", '"[11, 12, 13]"', "[11-12;13]"])("%s gives pooled samples", async (cell) => {
    const trace = await k7(`${T},0,1,${cell},-70,1,100`, `${T},0,1,[12],-60,1,100`);
    expect(samplesOf(trace).map((sample) => sample[3])).toEqual([11, 12, 13, 12]);
    expect([...trace.scope]).toEqual([1, 1, 1, 0]);
    expect(trace.rows).toBe(2);
  });

  test("every row that is left out is counted, with its reason and first line", async () => {
    const good = `${T},0,1,11,-70,1,100`;
    const trace = await k7(
      ...[good, `${T},0,,11,-70,1,100`, "", `${T},,1,11,-70,1,100`, `${T},1,1,11,-70,1,100`],
      ...[`${T},0,1,x,-70,1,100`, `${T},0,1,11,loud,1,100`, `${T},0,1,11`, `#${good}`, good],
    );
    expect(trace.rows).toBe(9);
    expect(trace.timeS).toHaveLength(2);
    expect(trace.skipped.map(({ rows, firstLine }) => [rows, firstLine])).toEqual([
      [2, 4],
      [1, 7],
      [1, 8],
      [1, 9],
      [1, 10],
      [1, 11],
    ]);
    expect(trace.warnings).toHaveLength(6);
    expect(trace.warnings[3]).toMatch(/RSSI.*line 9: "loud"/);
  });

  test("an empty channel is for all: those of the JSON, and those of other rows", async () => {
    const trace = await k7(`${T},0,1,,-70,0.5,100`, `${T},1,0,14,-60,1,100`);
    expect(trace).toMatchObject({ channels: [11, 12, 13, 14], skipped: [], warnings: [] });
    expect(samplesOf(trace).slice(0, 4)).toEqual([11, 12, 13, 14].map((channel) => [0, "0", "1", channel, -70, 0.5]));
  });

  test.each([
    [K7_JSON, [11, 12, 13]],
    ['{"location": "attic"}', []],
  ])("with no channel in any row, %s holds nothing to choose between", async (json, channels) => {
    const trace = await read(lines(json, K7_HEADER, `${T},0,1,,-70,1,100`, `${T},1,0,,-71,1,100`));
    expect(trace).toMatchObject({ nodes: ["0", "1"], channels, rows: 2, durationS: 0 });
    expect(trace.warnings.at(-1)).toMatch(/nothing to choose between/);
  });

  test("a file that is mostly unreadable is refused", async () => {
    await expect(k7(`${T},0,1,11,70,1,100`)).rejects.toThrow(/line 3: the RSSI is not a level in dBm.*"70"/);
  });
});

describe("surveys", () => {
  test.each([
    ["source,destination,channel,rssi,pdr", "a,b,15,-70,0.5"],
    ["RSSI (dBm),Ch,To,From,Delivery [%]", "-70,15,b,a,50"],
    ["tx_node,rx_node,channel_no,rssi_dbm,delivery_ratio,tx_power", "a,b,ch15,-70 dBm,50%,4"],
    ["srcId,dstId,Channel,meanRssi,PRR", "a,b,15,−70,50"],
    ["sender  receiver  freq_mhz  signal  pdr", "  a     b         15        -70     .5"],
  ])("%s", async (header, row) => {
    const trace = await read(lines(header, row));
    expect(trace).toMatchObject({ format: "survey", warnings: [] });
    expect(samplesOf(trace)).toEqual([[0, "a", "b", 15, -70, 0.5]]);
  });

  test("delivery is unknown without its column", async () => {
    const trace = await read(lines("src,dst,channel,rssi,Zeit", "a,b,868.1,-70,3"));
    expect(samplesOf(trace)).toEqual([[0, "a", "b", 868.1, -70, Number.NaN]]);
    expect(trace.unreadColumns).toEqual(["Zeit"]);
  });

  const delivery = (...cells) => read(lines("src,dst,ch,rssi,pdr", ...cells.map((cell) => `a,b,1,-70,${cell}`)));

  test("percentages are told by the whole column", async () => {
    expect([...(await delivery(1, 50, 100)).deliveryRatio]).toEqual([Math.fround(0.01), 0.5, 1]);
    await expect(delivery(0.5, 0.9, 95)).rejects.toThrow(/line 4: the delivery ratio "95" is above 1.*put %/);
  });

  test("a ratio that duplicates push above 1 is capped, with a warning", async () => {
    const trace = await delivery(0.5, 1.02);
    expect([...trace.deliveryRatio]).toEqual([0.5, 1]);
    expect(trace.warnings).toEqual([expect.stringMatching(/line 3.*taken as 1/)]);
  });

  test("names that differ only in case stay apart, with a warning", async () => {
    const trace = await read(lines("src,dst,ch,rssi", "shed,küche,1,-70", "Shed,ku\u0308che,1,-70"));
    expect(trace.nodes).toHaveLength(3);
    expect(trace.warnings).toEqual([expect.stringMatching(/"shed" and "Shed"/)]);
  });

  test.each([
    [lines("src,dst,channel,lqi", "a,b,1,200"), /line 1: the header has no rssi column.*"lqi"/],
    [lines("src,dst,channel,rssi,RSSI", "a,b,1,-1,-2"), /both "rssi" and "RSSI"/],
    [lines("src,dst,channel,rssi", "a,b,1,-70,5"), /line 2: .*decimal commas/],
    [lines("src,dst,freq,rssi", 'a,b,"2,405",-70'), /line 2: the channel "2,405" could be 2405 or 2.405/],
    [lines("src,dst,channel,rssi"), /header but no rows/],
    [lines(K7_JSON), /K7.*does not follow/],
  ])("refuses %j", async (content, message) => {
    await expect(read(content)).rejects.toThrow(message);
  });
});

describe("times", () => {
  const timed = (heading, ...cells) =>
    read(lines(`src;dst;ch;rssi;${heading}`, ...cells.map((cell) => `a;b;1;-70;${cell}`)));

  test.each([
    ["time", "2024-03-01T10:00:00+01:00", "2024-03-01T10:00:00.5Z", 3600.5],
    ["time", "12/03/2024 10:00", "13/03/2024 10:00", 86_400],
    ["time", "3/12/2024 11:00 PM", "3/13/2024 12:30 AM", 5400],
    ["time", "01/02/2024 10:00", "01/02/2024 10:01", 60],
    ["time", "01.02.2024 10:00", "02.02.2024 10:00", 86_400],
    ["time", "29 Feb 2024", "March 1, 2024", 86_400],
    ["time", "10:00:00", "10:00:02,5", 2.5],
    ["Date;Time", "2024-03-01;23:59:00", "2024-03-02;00:01:00", 120],
    ["time", "2024-03-01_23.59.58", "2024-03-02_00.00.01.5", 3.5],
    ["time", "2024-03-01_23-59-58", "2024-03-02T00-00-01", 3],
    ["time", "20240301235958", "20240302T000001Z", 3],
    ["date", "20240229", "20240301", 86_400],
    ["time", "2024-03-01 10:00:00 +0100 CET", "2024-03-01 10:00:00.5 +0000 UTC", 3600.5],
    ["time", "Fri Mar  1 23:59:58 2024", "Sat Mar  2 00:00:01 2024", 3],
    ["Date;Time", "01.03.2024;23.59.00", "02.03.2024;00.01.00", 120],
    ["time", "5", "7,5", 2.5],
    ["time_ms", "500", "2500", 2],
    ["Time (min)", "1", "3", 120],
    ["timestamp", "1709287200000", "1709287203000", 3],
    ["datetime", "45352,25", "45352,5", 21_600],
  ])("%s from %s to %s", async (heading, first, last, durationS) => {
    expect(await timed(heading, last, first)).toMatchObject({ durationS, warnings: [] });
  });

  test.each([
    ["01/02/2024", "02/02/2024", /line 3: "02\/02\/2024" could have the day or the month first/],
    ["13/02/2024", "02/13/2024", /line 3: .*month first, but .* line 2 has the day first/],
    ["45352.25", "45352.5", /line 2: .*seconds or a spreadsheet's date/],
    ["2024-03-01 10:00", "10:05", /line 3: this time has no date/],
    ["2024-02-30", "soon", /line 2: the time is neither/],
  ])("refuses %s with %s", async (first, last, message) => {
    await expect(timed("time", first, last)).rejects.toThrow(message);
  });

  test("the machine's daylight saving does not count", async ({ onTestFinished }) => {
    vi.stubEnv("TZ", "Europe/Paris");
    onTestFinished(() => void vi.unstubAllEnvs());
    expect((await timed("time", "2024-03-31 01:00:00", "2024-03-31 04:00:00")).durationS).toBe(3 * 3600);
  });
});
