import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { readMeasurements } from "../../../host/measurements/measurements.js";
import { scratchFolder } from "../../support/cli.js";

export const K7_JSON = '{"location": "orchard", "node_count": 3, "channels": [11, 12, 13]}';
export const K7_HEADER = "datetime,src,dst,channel,mean_rssi,pdr,tx_count";

export const lines = (...rows) => `${rows.join("\n")}\n`;

/** Saves and reads files in a scratch folder. Their names never tell the format. */
export function measurementFiles() {
  const folder = scratchFolder();
  let saved = 0;
  const save = (content) => {
    const path = join(folder, `file-${saved++}`);
    writeFileSync(path, content);
    return path;
  };
  const read = async (content, columns) => {
    const warnings = [];
    const measurements = await readMeasurements(save(content), (message) => warnings.push(message), columns);
    return { ...measurements, warnings };
  };
  return { folder, save, read };
}

/** A link trace's samples as [time, source, destination, channel, RSSI, delivery]. */
export function samplesOf(trace) {
  return Array.from(trace.timeS, (timeS, at) => [
    timeS,
    trace.nodes[trace.source[at]],
    trace.nodes[trace.destination[at]],
    trace.channels[trace.channel[at]],
    trace.rssiDbm[at],
    trace.deliveryRatio[at],
  ]);
}

/** A small, clean file of each kind. */
export const CLEAN = {
  k7: lines(K7_JSON, K7_HEADER, "2024-03-01 10:00:00,0,1,11,-70.5,0.25,100", "2024-03-01 10:00:09,1,0,11-12,,0.0,100"),
  survey: lines("source,destination,channel,rssi", "küche,shed,11,-70.5", "shed,küche,12,-81.25"),
  rtl_power: lines(
    "2024-03-01, 10:00:00, 100000000, 102000000, 1000000.00, 8, -30.25, -10.50, -10.50",
    "2024-03-01, 10:00:09, 100000000, 102000000, 1000000.00, 8, -31.25, -11.50, -11.50",
  ),
  scan: lines("100000000,-90.25", "101000000,-70.25", "102000000,-80.25"),
  noise: lines("-98.5", "-41.5", "-97.5"),
};
