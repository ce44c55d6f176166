// What a heading says of its column.

/** Words that a heading may add to a name without changing its sense. */
const OF_NODES = "node id addr address mac name no nr num number 16 64";
const OF_COUNTS = "packets packet pkts pkt frames messages msgs count cnt total n nb no nr num number of";
const TIME_UNITS = "s ms us ns sec secs seconds min minutes h hours utc";
const FREQUENCY_UNITS = "hz khz mhz ghz";
const LEVEL_UNITS = "db dbm";
const UNITS = `${TIME_UNITS} ${FREQUENCY_UNITS} ${LEVEL_UNITS} mw w v pct percent`.split(" ");
const STATISTICS = "min max std mean avg average median".split(" ");

/** The names that each kind of column goes by, best first, and the words that may go with them. */
const KINDS = {
  source: ["source src from tx transmitter sender", OF_NODES],
  device: [
    "device_id dev_id dev_eui device_eui node_eui mote_eui device_name device end_device dev_addr dev sensor tag " +
      "beacon eui",
    OF_NODES,
  ],
  neighbour: ["neighbor neighbour peer", OF_NODES],
  node: ["node node_id node_name mote mac mac_address node_mac address addr", OF_NODES],
  frame: ["phy_payload payload data", ""],
  destination: ["destination dst dest to rx receiver target", OF_NODES],
  gateway: [
    "gateway_id gw_id gtw_id gateway_eui gw_eui gateway gw base_station sink coordinator parent anchor",
    OF_NODES,
  ],
  channel: ["channel channels chan ch", `${OF_NODES} ${FREQUENCY_UNITS}`],
  frequency: [
    "frequency freq center_frequency centre_frequency center_freq channel_freq channel_frequency ul_frequency hz khz mhz ghz",
    `${OF_NODES} ${FREQUENCY_UNITS}`,
  ],
  rssi: [
    "mean_rssi rssi signal_strength rx_power rssi_mean avg_rssi rssi_avg average_rssi median_rssi rss signal " +
      "rssi_median packet_rssi pkt_rssi rx_rssi gateway_rssi gw_rssi channel_rssi received_power rx_level rx_dbm prx",
    LEVEL_UNITS,
  ],
  snr: ["snr mean_snr snr_mean avg_snr snr_avg lora_snr lsnr sinr", "db"],
  txPower: [
    "tx_power transmit_power transmission_power tx_pwr tx_pow txp ptx output_power tx_dbm tx_level_dbm pt_dbm " +
      "eirp power pwr",
    `${LEVEL_UNITS} mw`,
  ],
  delivery: [
    "pdr delivery_ratio packet_delivery_ratio delivery_rate delivery prr packet_reception_ratio success_rate " +
      "packet_delivery_rate packet_reception_rate reception_rate packet_success_rate success_ratio psr " +
      "reception_ratio ack_rate ack_ratio reliability success_pct delivered_pct received_pct rx_pct",
    "pct percent",
  ],
  loss: [
    "per packet_error_rate packet_error_ratio plr packet_loss_rate packet_loss_ratio loss_rate loss_ratio " +
      "packet_loss pkt_loss fer frame_error_rate frame_loss_rate frame_loss bler block_error_rate error_rate " +
      "error_ratio err_rate packet_drop_rate drop_rate failure_rate packet_error loss lost_pct error_pct errors_pct",
    "pct percent",
  ],
  sent: [
    "sent transmitted expected attempts tx_attempts numtx ntx tx total total_packets num_packets packet_count packets",
    OF_COUNTS,
  ],
  received: [
    "received recv rcvd delivered acked acks ack successes success tx_success ok rx_ok numrx nrx rx",
    OF_COUNTS,
  ],
  lost: ["lost missed missing dropped drops failed failures errors", OF_COUNTS],
  crc: [
    "crc_ok crc crc_status crc_valid fcs_ok stat received delivered success ok acked status result " +
      "crc_error crc_err lost",
    "",
  ],
  time: [
    "datetime timestamp time ts elapsed elapsed_time t seconds received_at published_at rx_time recv_time " +
      "unix_time epoch time_epoch millis",
    TIME_UNITS,
  ],
  date: ["date day", TIME_UNITS],
  level: [
    "level amplitude ampl amp power magnitude psd trace trace_1 noise noise_floor energy dbm db dbfs",
    `${LEVEL_UNITS} dbfs hz mw w`,
  ],
} as const satisfies Record<string, readonly [names: string, extras: string]>;

export type Kind = keyof typeof KINDS;

const VOCABULARY = new Map(
  Object.entries(KINDS).map(([kind, [names, extras]]) => [
    kind,
    [names.replaceAll("_", "").split(" "), extras.split(" ")],
  ]),
);

/** A network server files what the application decoded under these. Its "rssi" or "time" is not the radio's. */
const APPLICATION_DATA = /(?:^|\.)(?:object|decoded_payload|payload_fields)\./;

/** The words of a heading, whether spaces, punctuation or capitals part them. */
export function wordsOf(heading: string): string[] {
  const spaced = heading.replace(/dBm?|[kMG]Hz|mW/g, (unit) => ` ${unit.toLowerCase()} `).replace(/[µμ]/g, "u");
  return (
    spaced
      .replaceAll("%", " pct ")
      .replace(/([a-z])([A-Z])/g, "$1 $2")
      .toLowerCase()
      .match(/[\p{L}\d]+/gu) ?? []
  );
}

/** A column's heading. Where nested records were flattened, as in `rxInfo[0].rssi`, its last part is the name. */
export class Heading {
  /** The number of records that it is nested in. */
  readonly depth: number;
  private readonly words: string[];

  constructor(readonly text: string) {
    const dotted = text.replace(/^((?:rx|tx|device)_?info|rx_metadata)_(?:\d+_)?/i, "$1.");
    const path = /\s/.test(text) ? [text] : dotted.split(/\.(?=[a-z])/i);
    const [, name, note] = /^([^([]*)(.*)$/s.exec(APPLICATION_DATA.test(text) ? "" : path[path.length - 1]) ?? [];
    this.depth = path.length - 1;
    // Of what stands in brackets, only a unit or a statistic counts: "Loss (dB)" is no loss rate.
    const telling = wordsOf(note).filter((word) => UNITS.includes(word) || STATISTICS.includes(word));
    this.words = [...wordsOf(name), ...telling].filter((word) => word !== "in");
  }

  /** How good a name this is for a kind of column: 0 is best, and Infinity is no match. */
  rank(kind: Kind): number {
    const [names, extras] = VOCABULARY.get(kind) as string[][];
    const { words } = this;
    const joined = words.join("");
    const spellings = [joined, words.filter((word) => !extras.includes(word)).join("")];
    const glued = extras.filter((extra) => extra.length > 1 && joined.endsWith(extra));
    const stems = glued.map((extra) => joined.slice(0, -extra.length));
    const placeOf = (known: string[]): number => names.findIndex((name) => known.includes(name));
    const places = [placeOf(spellings), placeOf(stems) + 0.5].filter((place) => place >= 0);
    return Math.min(...places);
  }
}

/** The commonest names of a kind of column, for messages. */
export function usualNames(kind: Kind): string {
  return KINDS[kind][0].split(" ", 4).join(", ");
}
