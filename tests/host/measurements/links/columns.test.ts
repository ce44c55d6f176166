import { describe, expect, test } from "vitest";
import { parseColumns } from "../../../../host/cli/columns-option.js";
import { summarise } from "../../../../host/measurements/summary.js";
import { lines, measurementFiles, samplesOf } from "../measurement-files.js";

const { read } = measurementFiles();
const rounded = (values) => Array.from(values, (value) => Number(value.toFixed(3)));
const survey = (headings, ...rows) =>
  read(lines(`src;dst;channel;rssi;${headings}`, ...rows.map((row, at) => `a;b;${11 + at};-70;${row}`)));

describe("delivery", () => {
  test.each([
    ["sent;received", "100;10", "50;50"],
    ["Packets Sent;Packets Received", "1,000;100", "1.000;1.000"],
    ["tx_count;rx_count", "100.0;10.0", "100;100"],
    ["nRx;nTx", "10;100", "100;100"],
    ["tx;rx", "100;10", "100;100"],
    ["total;ok", "100;10", "100;100"],
    ["sent;lost", "200;180", "200;0"],
    ["num_packets;num_received", "100;10", "100;100"],
    ["drops;sent", "180;200", "0;200"],
    ["packet_error", "0.9", "0"],
    ["received;missed", "10;90", "7;0"],
    ["pdr", "10/100", "1/1"],
    ["received (%)", "10", "100"],
    ["success", "0.1", "1"],
    ["lost", "90%", "0%"],
    ["per", "0.9", "0"],
    ["frame_loss_rate", "0.9", "0"],
    ["reliability", "0.1", "1"],
    ["PER (%)", "90", "0"],
    ["packet_loss_pct", "90", "0"],
    ["Packet Error Rate", "90 %", "0%"],
    ["loss", "0,9", "0"],
  ])("from %s", async (headings, ...rows) => {
    const trace = await survey(headings, ...rows);
    expect(rounded(trace.deliveryRatio)).toEqual([0.1, 1]);
    expect(trace.warnings).toEqual([]);
  });

  test.each([
    ["crc", "0", "1"],
    ["CRC OK", "False", "True"],
    ["status", "CRC_BAD", "CRC_OK"],
    ["received", "no", "yes"],
    ["received", "0", "1"],
    ["crc_error", "1", "0"],
    ["lost", "1", "0"],
    ["stat", "-1", "1"],
  ])("of single packets, from %s", async (heading, ...rows) => {
    expect([...(await survey(heading, ...rows)).deliveryRatio]).toEqual([0, 1]);
  });

  test.each([
    ["loss", "70", "85"],
    ["Loss (dB)", "7", "8"],
    ["ACK", "0", "1"],
    ["snr", "0", "0"],
    ["ber", "0.1", "0"],
    ["crc", "0x1F2A", "4711"],
    ["status", "0", "1"],
    ["received", "98", "0"],
    ["sent", "100", "100"],
  ])("is not taken from %s of %s", async (heading, ...rows) => {
    const trace = await survey(heading, ...rows);
    expect(trace.deliveryRatio.every(Number.isNaN)).toBe(true);
    expect(trace.warnings).toEqual([expect.stringContaining(`did not read the column "${heading}"`)]);
  });

  test.each([
    ["per", ["0.5", "1.5", "0"], [0.995, 0.985, 1], /read as percentages/],
    ["PDR (%)", ["0.5", "1"], [0.005, 0.01], /if these are fractions/],
    ["sent;received", ["100;103", "0;0"], [1, Number.NaN], /"103 of 100" is above 1/],
    ["sent;received", ["10;90", "10;9", "10;8"], [0.9, 0.8], /more packets were received or lost than sent/],
    ["sent;received", ["10;9", "20;18", "30;27", "40;36"], [0.9, 0.9, 0.9, 0.9], /running totals/],
    ["packets;lost", ["100;20"], [0.8], /read as the packets sent.*sent=none,received=packets/],
    ["pdr;per", ["0.5;0.1"], [0.5], /did not read the column "per"/],
  ])("warns of %s: %j", async (headings, rows, ratios, warning) => {
    const trace = await survey(headings, ...rows);
    expect(rounded(trace.deliveryRatio)).toEqual(ratios);
    expect(trace.warnings).toEqual([expect.stringMatching(warning)]);
  });

  test("is summed up by packets", async () => {
    const counted = await read(lines("src,dst,ch,rssi,sent,received", "a,b,1,-70,990,990", "a,b,1,-70,10,0"));
    expect(summarise(counted).perChannel[0].meanDeliveryRatio).toBe(0.99);
    const logged = await read(lines("src,dst,ch,rssi,crc", ...[1, 1, 1, 0].map((ok) => `a,b,1,-70,${ok}`)));
    expect(summarise(logged).perChannel[0].medianDeliveryRatio).toBe(0.75);
  });
});

describe("tx and rx", () => {
  test.each([
    ["node,gateway,tx,rx", ["pump,hub,50,48", "pump,hub,50,31"], ["hub", "pump"], []],
    ["device,tx,rx", ["pump,50,48", "pump,50,48"], ["pump", "receiver"], [/no destination column/]],
    ["device,sent,rx", ["pump,50,48", "pump,50,31"], ["pump", "receiver"], [/no destination column/]],
    [
      "tx,rx",
      ["50,48", "50,31"],
      ["receiver", "sender"],
      [/read as counts.*source=tx,destination=rx/, /source/, /dest/],
    ],
    ["tx,rx", ["2,1", "2,1"], ["1", "2"], []],
    ["tx,rx", ["12,11", "12,11"], ["11", "12"], [/read as nodes.*sent=tx,received=rx/]],
    ["tx,rx,tx_count,rx_count", ["12,11,9,8", "12,11,9,7"], ["11", "12"], []],
    ["tx,rx,tx_count,pdr", ["12,11,100,1", "13,14,100,1"], ["11", "12", "13", "14"], []],
  ])("under %s, %j name the nodes %j", async (headings, rows, nodes, warnings) => {
    const trace = await read(lines(`${headings},ch,rssi`, ...rows.map((row, at) => `${row},${at},-70`)));
    expect(trace).toMatchObject({ nodes, warnings: warnings.map((warning) => expect.stringMatching(warning)) });
  });

  test("in dBm are powers", async () => {
    const trace = await read(lines("from,to,ch,TX (dBm),RX (dBm)", "a,b,1,14,-70"));
    expect([trace.txPowerDbm[0], trace.rssiDbm[0]]).toEqual([14, -70]);
  });
});

test("a row of totals is no node", async () => {
  const trace = await read(lines("src,dst,ch,rssi,sent,received", "a,b,1,-70,10,9", "Total,,,,10,9"));
  expect(trace).toMatchObject({ nodes: ["a", "b"], warnings: [expect.stringMatching(/1 row: the channel is empty/)] });
});

test("a broadcast address is no node", async () => {
  const trace = await read(lines("src,dst,ch,rssi", "a,b,1,-70", "a,Broadcast,1,-70", "a,0xFFFF,1,-70"));
  expect(trace).toMatchObject({ nodes: ["a", "b"], warnings: [expect.stringMatching(/2 rows: .*broadcast/)] });
});

describe("transmit power", () => {
  test.each([
    ["tx_power_dbm", "-20", -20],
    ["TxPower", "+8 dBm", 8],
    ["Tx power (mW)", "100", 20],
    ["Pt (dBm)", "4", 4],
    ["power", "10mW", 10],
  ])("%s of %s", async (heading, cell, powerDbm) => {
    expect([...(await survey(heading, cell)).txPowerDbm]).toEqual([powerDbm]);
  });

  test("is taken off the RSSI in a summary, whose delivery is that of the highest", async () => {
    const trace = await read(lines("src,dst,ch,txp,rssi,pdr", "a,b,1,-12,-92,0.2", "a,b,1,4,-76,0.9"));
    expect(summarise(trace).perChannel).toMatchObject([{ medianGainDb: -80, meanDeliveryRatio: 0.9 }]);
  });

  test.each(["power", "Power (mW)", "pwr"])("%s may be the supply's, and gets a warning", async (heading) => {
    expect((await survey(heading, "20")).warnings).toEqual([expect.stringContaining("--columns txPower=none")]);
  });

  test.each(["power_level", "tx_power_index", "Power (W)", "pt"])("%s is not taken for dBm", async (heading) => {
    expect(await survey(heading, "3")).toMatchObject({ txPowerDbm: undefined, unreadColumns: [heading] });
  });
});

describe("RSSI", () => {
  const levels = (...cells) => read(lines("src,dst,ch,rssi", ...cells.map((cell) => `a,b,1,${cell}`)));

  test("marks for no reading are left out and counted, however many they are", async () => {
    const trace = await levels(-88, 0, -1, -1000, 127, -128, -127);
    expect([...trace.rssiDbm]).toEqual([-88]);
    expect(trace.warnings).toEqual([expect.stringMatching(/left out 6 rows: .*no reading.*line 3/)]);
  });

  test("-128 is a mark where it stands alone under faint readings, or outnumbers them", async () => {
    expect([...(await levels(-115, -128)).rssiDbm]).toEqual([-115]);
    expect([...(await levels(-121, -128, -128, -128)).rssiDbm]).toEqual([-121]);
  });

  test("-128 is a reading where the radio hears that far down", async () => {
    expect([...(await levels(-121, -128, 0)).rssiDbm]).toEqual([-121, -128]);
  });

  test("a row with a mark keeps its delivery", async () => {
    const trace = await read(lines("src,dst,ch,rssi,pdr", "a,b,1,-70,1", "a,b,2,-128,0", "a,b,3,127,0.5"));
    expect([[...trace.rssiDbm], [...trace.deliveryRatio]]).toEqual([
      [-70, Number.NaN, Number.NaN],
      [1, 0, 0.5],
    ]);
    expect(trace.warnings).toEqual([expect.stringMatching(/left out the RSSI, but not the delivery, of 1 row/)]);
  });

  test.each(["rssi_min,rssi_avg,rssi_max", "RSSI (min),RSSI (avg),RSSI (max)"])(
    "of %s is the mean",
    async (headings) => {
      expect([...(await read(lines(`src,dst,ch,${headings}`, "a,b,1,-90,-70,-60"))).rssiDbm]).toEqual([-70]);
    },
  );
});

describe("logs of packets", () => {
  test.each([
    ["time,dev_eui,frequency,rssi,snr", "7,00AB,868100000,-99,2.5", ["00AB", "receiver", 868_100_000]],
    ["devEUI,gatewayId,channel,frequency,rssi", "00AB,roof,3,868.1,-99", ["00AB", "roof", 868.1]],
    ["EUI,FCnt,frequency,RSSI,data", "00AB,1,868100000,-99,aa", ["00AB", "receiver", 868_100_000]],
    ["gateway,node_eui,freq_hz,rssi_dbm", "roof,00AB,868100000,-99", ["00AB", "roof", 868_100_000]],
    ["device,gateway,freq,rssi", "1,1,868.1,-99", ["1", "gateway 1", 868.1]],
    ["device_id,mac,ch,rssi", "pump,00-07,26,-99", ["pump", "receiver", 26]],
    ["mac,frequency,rssi,srcmac", "00-0b,26,-99,00-0a", ["00-0a", "00-0b", 26]],
    ["node,neighbor,ch,rssi", "a,b,26,-99", ["b", "a", 26]],
    ["wpan.src16,wpan.dst16,wpan-tap.ch_num,wpan-tap.rss", "0x01,0x02,26,-99", ["0x01", "0x02", 26]],
    ["deviceInfo.devEui,rxInfo[0].gatewayId,txInfo_frequency,rxInfo.0.rssi", "a,g,868.1,-99", ["a", "g", 868.1]],
    ["channel,rssi,crc", "26,-99,1", ["sender", "receiver", 26]],
    [
      '"gateway ID","node MAC","frequency","status","RSSI","payload"',
      '"AA55","", 868100000,"CRC_OK ", -99,"40040302-01000100-01AABBCC-DD"',
      ["01020304", "AA55", 868_100_000],
    ],
  ])("%s", async (header, row, link) => {
    expect(samplesOf(await read(lines(header, row)))[0].slice(1, 5)).toEqual([...link, -99]);
  });

  test.each([
    ["868.1", "868100000"],
    ["868.1", "868.099976"],
  ])("warns that %s and %s may be one channel", async (...channels) => {
    const { warnings } = await read(lines("src,dst,freq,rssi", ...channels.map((channel) => `a,b,${channel},-70`)));
    expect(warnings).toEqual([expect.stringMatching(/count as two channels/)]);
  });
});

describe("the user's choice of columns", () => {
  const FOREIGN = lines("Messung vom Dach, links, rechts, oben, unten", "Von,Nach,Kanal,Pegel,Gut", "a,b,15,-70,0.5");

  test.each([
    [FOREIGN, { source: "Von", destination: "nach", channel: "Kanal", rssi: "Pegel", delivery: "Gut" }],
    [FOREIGN, { source: 1, destination: 2, channel: 3, rssi: 4, delivery: 5 }],
    [lines("0.5 -70 15 b a"), { source: 5, destination: 4, channel: "3", rssi: "2", loss: 1 }],
    [
      lines("dst,src,MHz,x,pdr,ok,n", "a,b,15,-70,1,5,10"),
      { source: "dst", destination: "src", level: "x", received: "ok", sent: "n" },
    ],
    [lines("src,dst,ch,rssi,pdr,time", "a,b,15,-70,0.5,noon"), { time: "none" }],
  ])("reads %j", async (content, columns) => {
    expect(samplesOf(await read(content, columns))).toEqual([[0, "a", "b", 15, -70, 0.5]]);
  });

  test.each([
    [lines("Knoten,channel,rssi", "a,1,-70"), {}, /no source column.*"Knoten".*--columns source=HEADING.*source=none/],
    [lines("src,dst,ch,rssi,time", "a,b,1,-70,noon"), {}, /--columns time=none/],
    [
      FOREIGN,
      { source: "Von", channel: "Kanal", rssi: "Pegl" },
      /line 2: there is no column "Pegl".*Did you mean "Pegel"/,
    ],
    [FOREIGN, { source: 1, channel: 3, rssi: 9 }, /no column 9 to be the rssi, as the table has 5/],
    [FOREIGN, { source: "Von", channel: "Von", rssi: "Pegel" }, /"Von" cannot be both the source and the channel/],
    [FOREIGN, { source: 1, channel: 3, rssi: 4, received: 5 }, /no delivery ratio without those sent/],
  ])("refuses %j with %j", async (content, columns, message) => {
    await expect(read(content, columns)).rejects.toThrow(message);
  });

  test("is parsed from a flag", () => {
    expect(parseColumns("rssi=Level, mean, tx-power = 3")).toEqual({ rssi: "Level, mean", txPower: "3" });
    expect(() => parseColumns("rsi=3")).toThrow(/Did you mean "rssi"/);
    expect(() => parseColumns("rssi")).toThrow(/expected pairs/);
    expect(() => parseColumns("rssi=1,rssi=2")).toThrow(/twice/);
  });
});
