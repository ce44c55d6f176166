// Reads and edits snapshots by the tables of docs/snapshot.md, so that the page cannot drift from the core.

import { readFileSync } from "node:fs";
import { STRATEGIES } from "../../../host/core/abi.js";
import { packagePath } from "../../../host/support/files.js";

const ARRAYS = { u8: Uint8Array, u16: Uint16Array, u32: Uint32Array, f32: Float32Array };
const SECTIONS = readFileSync(packagePath("docs/snapshot.md"), "utf8").split(/^#+ /m);

/** The rows under a heading, as [field, offset, type, count]. */
function readRows(heading) {
  const lines = SECTIONS.find((section) => section.startsWith(`${heading}\n`)).split("\n");
  const rows = lines.filter((line) => line.startsWith("|")).slice(2);
  return rows.map((row) =>
    row
      .split("|", 5)
      .map((cell) => cell.replaceAll("`", "").trim())
      .slice(1),
  );
}

const ROWS = Object.fromEntries(["Every strategy", ...Object.keys(STRATEGIES)].map((name) => [name, readRows(name)]));

function sizesOf({ channels: C, levels: L }) {
  const K = 13 + 4 * Math.min(L, 4);
  const M = Math.max(8 + K * (8 + 4 * C + 2 * L), 32 + 28 * C * L);
  return { C, L, N: C * L, S: Math.ceil((C * L) / 4) * 4, K, M };
}

function parseRows(bytes, rows, sizes) {
  const fields = {};
  let end = 0;
  for (const [name, offset, type, count] of rows) {
    if (offset !== "" && Number(offset) !== end) throw new Error(`${name} is at ${end}, not ${offset}`);
    if (type === "pad") {
      end = Math.ceil(end / 16) * 16;
      continue;
    }
    const length = count.split(" × ").reduce((product, factor) => product * (sizes[factor] ?? Number(factor)), 1);
    fields[name] = new ARRAYS[type](bytes.buffer, bytes.byteOffset + end, length);
    end += fields[name].byteLength;
  }
  return { fields, end };
}

/** Each field as an array over the snapshot's own bytes, and the offset at which the fields end. */
export function parseSnapshot(bytes, node) {
  return parseRows(bytes, [...ROWS["Every strategy"], ...ROWS[node.strategy]], sizesOf(node));
}

/** The fields within an adaptive node's `modelState`, by the table under a heading. */
export function modelFieldsOf(node, heading) {
  return parseRows(fieldsOf(node).modelState, readRows(heading), sizesOf(node)).fields;
}

export function checksumOf(bytes) {
  let crc = ~0;
  for (const byte of bytes.subarray(8)) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >>> 1) ^ 0xedb88320 : crc >>> 1;
  }
  return ~crc >>> 0;
}

export function reseal(bytes) {
  new DataView(bytes.buffer, bytes.byteOffset).setUint32(4, checksumOf(bytes), true);
  return bytes;
}

export function fieldsOf(node) {
  return parseSnapshot(node.snapshot(), node).fields;
}

/** The node's snapshot after `edit` has changed its fields, with a checksum to match. */
export function editedSnapshot(node, edit) {
  const bytes = node.snapshot();
  edit(parseSnapshot(bytes, node).fields);
  return reseal(bytes);
}
