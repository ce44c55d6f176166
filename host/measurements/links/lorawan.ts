const LEAST_FRAME_BYTES = 12;
/** The first byte of an unconfirmed and of a confirmed uplink. */
const DATA_UPLINKS = [0x40, 0x80];

/** The DevAddr in a LoRaWAN data uplink, written in hex or base64. A packet forwarder knows the sender by no other. */
export function deviceAddress(frame: string): string | undefined {
  const hex = frame.replace(/[- ]/g, "");
  const bytes = /^[\da-f]+$/i.test(hex) ? Buffer.from(hex, "hex") : Buffer.from(frame, "base64");
  if (bytes.length < LEAST_FRAME_BYTES || !DATA_UPLINKS.includes(bytes[0])) return undefined;
  return bytes.readUInt32LE(1).toString(16).toUpperCase().padStart(8, "0");
}
