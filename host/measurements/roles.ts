/** What a column can hold: in a table of links, and then in a spectrum scan. */
export const ROLES = [
  ...["source", "destination", "channel", "rssi", "snr", "txPower"],
  ...["delivery", "loss", "sent", "received", "lost", "crc", "time", "date"],
  ...["frequency", "level"],
] as const;

export type Role = (typeof ROLES)[number];

/** The user's word on which column is which: a heading, a place counted from 1, or "none". */
export type ColumnChoices = Readonly<Partial<Record<Role, string | number>>>;

/** Where each role's column is, counted from 0. */
export type Columns = Partial<Record<Role, number>>;

/** How a user states `choices`, for the end of a message. */
export function howToChoose(choices: ColumnChoices): string {
  const pairs = Object.entries(choices).map(([role, column]) => [role, `${column}`]);
  const flag = pairs.map((pair) => pair.join("=")).join(",");
  const keys = pairs.map(([role, column]) => `${role}: ${/^\w+$/.test(column) ? column : JSON.stringify(column)}`);
  return `--columns ${/^[\w=,.]+$/.test(flag) ? flag : `'${flag}'`} (in a scenario, columns: { ${keys.join(", ")} })`;
}
