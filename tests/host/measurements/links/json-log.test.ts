import { describe, expect, test } from "vitest";
import { lines, measurementFiles, samplesOf } from "../measurement-files.js";

const { read } = measurementFiles();
const HEARD = [
  { gateway: "roof", rssi: -101, snr: 4.5 },
  { gateway: "mast", rssi: -118, snr: -7 },
];
const timeOf = (second) => `2024-03-01T10:00:0${second}.123456789Z`;

const chirpStack = (second, hz) => ({
  time: timeOf(second),
  deviceInfo: { deviceName: "pump {north}", devEui: "00ab" },
  devAddr: `0${second}`,
  data: "AQI=",
  object: { rssi: -1, time: "never" },
  rxInfo: HEARD.map(({ gateway, rssi, snr }) => ({ gatewayId: gateway, rssi, snr, channel: 1 })),
  txInfo: { frequency: hz, modulation: { lora: { spreadingFactor: 9 } } },
});

const thingsStack = (second, hz) => ({
  end_device_ids: { device_id: "00ab", dev_eui: "FFFF" },
  correlation_ids: ["as:up:1"],
  received_at: timeOf(second),
  uplink_message: {
    rx_metadata: HEARD.map(({ gateway, rssi, snr }) => ({
      ...{ gateway_ids: { gateway_id: gateway }, timestamp: 4e9 - second, rssi, channel_rssi: rssi, snr },
    })),
    settings: { frequency: `${hz}`, timestamp: 17 },
  },
});

const SAVED_AS = {
  "a record a line": (records) => lines(...records.map((record) => JSON.stringify(record))),
  "MQTT topics before each": (records) => lines(...records.map((record) => `app/1/up ${JSON.stringify(record)}`)),
  "wrapped results": (records) => records.map((result) => JSON.stringify({ result })).join("\n\n"),
  "an indented list": (records) => JSON.stringify(records, null, 2),
  "one line, as an API answers": (records) => JSON.stringify({ total: 2, result: records }),
};

describe.each([
  ["ChirpStack", chirpStack],
  ["The Things Stack", thingsStack],
])("uplinks of %s", (_, uplink) => {
  const records = [uplink(1, 868_100_000), uplink(4, 868_300_000)];

  test.each(Object.entries(SAVED_AS))("give a row for each gateway, from %s", async (_, save) => {
    const trace = await read(save(records));
    expect(samplesOf(trace).map((sample) => sample.slice(0, 5))).toEqual([
      [0, "00ab", "roof", 868_100_000, -101],
      [0, "00ab", "mast", 868_100_000, -118],
      [3, "00ab", "roof", 868_300_000, -101],
      [3, "00ab", "mast", 868_300_000, -118],
    ]);
    expect([...trace.snrDb]).toEqual([4.5, -7, 4.5, -7]);
    expect(trace.warnings).toEqual([expect.stringMatching(/did not read the columns/)]);
  });

  test("go on after a record that is cut off or of another kind", async () => {
    const [first, second] = records.map((record) => JSON.stringify(record));
    const trace = await read(lines(first.slice(0, 90), first, '{"battery": 3}', second, second.slice(0, -1)));
    expect(trace.timeS).toHaveLength(4);
    expect(trace.skipped).toMatchObject([
      { rows: 2, firstLine: 1 },
      { rows: 1, firstLine: 3 },
    ]);
  });
});

test("a packet forwarder's log names each sender by the DevAddr in its frame", async () => {
  const frame = (first) => Buffer.from([first, 4, 3, 2, 1, 0, 1, 0, 9, 9, 9, 9]).toString("base64");
  const up = (freq, stat, data) =>
    `JSON up: ${JSON.stringify({ rxpk: [{ chan: 2, freq, stat, rssi: -90, lsnr: 7, data }] })}`;
  const log = ["INFO: started", up(868.1, 1, frame(0x40)), up(868.3, -1, frame(0x80)), up(868.1, 1, frame(0))];
  const trace = await read(lines(...log));
  expect(samplesOf(trace)).toEqual([
    [0, "01020304", "receiver", 868.1, -90, 1],
    [0, "01020304", "receiver", 868.3, -90, 0],
  ]);
  expect(trace.skipped).toMatchObject([{ reason: expect.stringMatching(/no LoRaWAN data uplink/), firstLine: 4 }]);
});

test("keys of the user's own can be named, and those that come up late are not passed over in silence", async () => {
  const records = [...Array(700).fill('{"wer":"a","f":11,"pegel":-70}'), '{"wer":"a","f":12,"pegel":-71,"spät":1}'];
  const trace = await read(lines(...records), { source: "wer", channel: "f", rssi: "pegel" });
  expect(trace).toMatchObject({ rows: 701, channels: [11, 12], unreadColumns: ["spät"] });
});
