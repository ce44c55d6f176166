/** What a column can hold. The last two are a spectrum scan's, and the others a link table's; both may have times. */
export const ROLES = [
  ...["source", "destination", "channel", "rssi", "snr", "txPower"],
  ...["delivery", "loss", "sent", "received", "lost", "crc", "counter", "time", "date"],
  ...["frequency", "level"],
] as const;

export type Role = (typeof ROLES)[number];

/** The user's word on which column is which: a heading, a place counted from 1, or "none". */
export type ColumnChoices = Readonly<Partial<Record<Role, string | number>>>;
