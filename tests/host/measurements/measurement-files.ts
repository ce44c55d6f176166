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
  const read = async (content) => {
    const warnings = [];
    const measurements = await readMeasurements(save(content), (message) => warnings.push(message));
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
