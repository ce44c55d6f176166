// Reads and edits snapshots by the tables of docs/snapshot.md, so that the page cannot drift from the core.

import { readFileSync } from "node:fs";
import { SENDER_BYTES } from "../../../host/core/abi.js";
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

/** All the rows of a snapshot. */
function rowsOf(strategy, version) {
  const common = readRows("Every strategy");
  const isAdaptive = strategy === "adaptive";
  if (version === 2) {
    const state = [...(isAdaptive ? [] : readRows("The paper's strategies")), ...readRows(strategy)];
    return [...common, ...state, ["", "", "pad"], ...readRows("After the state")];
  }
  const head = common.filter(([, offset]) => offset !== "" && Number(offset) < 208);
  return [
    ...head,
    ...readRows("After the first 208 bytes"),
    ...readRows(isAdaptive ? "adaptive in format 1" : strategy),
  ];
}

function sizesOf({ channels: C, levels: L, rates: R = 1 }) {
  const K = 13 + 4 * Math.min(L, 4);
  const M = Math.max(8 + K * (8 + 4 * C + 2 * L), 32 + 28 * C * L);
  return { C, L, R, N: C * L, S: Math.ceil((C * L * R) / 4) * 4, K, M, SENDER_BYTES };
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
  return parseRows(bytes, rowsOf(node.strategy, bytes[12]), sizesOf(node));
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

/** A snapshot of the node after `edit` has changed its fields, with a checksum to match. */
export function editedSnapshot(node, edit, original = node.snapshot()) {
  const bytes = Uint8Array.from(original);
  edit(parseSnapshot(bytes, node).fields);
  return reseal(bytes);
}
