// Written by `npm run generate` from assembly/abi.yaml, which documents each entry. Edit that file.

export const ABI_VERSION = 1;
export const SNAPSHOT_VERSION = 2;
export const TICKET_WINDOW = 8;
export const MAX_CHANNELS = 256;
export const MAX_RATES = 16;
export const MAX_MODES = 256;
export const UNKNOWN_SINR_DB = -1000;
export const SENDER_BYTES = 108;
export const RECEIVER_BYTES = 28;

export const STRATEGIES = {
  adaptive: {"id":0,"maxActions":4096,"doc":"The default: learns in tens of slots and follows change. Needs no horizon or reward range"},
  bewas: {"id":1,"maxActions":256,"doc":"NR-BEWAS: exponential weights over pairwise regrets"},
  bfpls: {"id":2,"maxActions":256,"doc":"NR-BFPLS: follow the perturbed leader over pairwise regrets"},
  berts: {"id":3,"maxActions":256,"doc":"BERTS: regret testing"},
} as const;

export const SHAPES = {
  log: {"id":0,"doc":"log2(SINR) - cost, the paper's utility"},
  capped: {"id":1,"doc":"min(cap, log2(1 + SINR)) - cost"},
  delivery: {"id":2,"doc":"worth * delivered - cost. A SINR reading means delivered, and is evidence, not the goal"},
} as const;

export const ERRORS = {
  badHandle: {"id":-1,"doc":"the handle names no open node"},
  badStrategy: {"id":-2,"doc":"the strategy is unknown, or was left out of this build"},
  badSize: {"id":-3,"doc":"channels and levels must each be at least 1, and so must rates"},
  tooManyActions: {"id":-4,"doc":"channels times levels is more than this build holds, given the strategy and the rates"},
  noRoom: {"id":-5,"doc":"the arena has no room for another node of this size"},
  badChannel: {"id":-6,"doc":"the node has no such channel"},
  badLevel: {"id":-7,"doc":"the node has no such power level"},
  badAction: {"id":-8,"doc":"the node has no such action"},
  notFinite: {"id":-9,"doc":"a value is NaN or infinite"},
  outOfRange: {"id":-10,"doc":"a value is outside its allowed range"},
  noSelect: {"id":-11,"doc":"feedback came before any select"},
  alreadyReported: {"id":-12,"doc":"that slot's feedback was already given"},
  badTicket: {"id":-13,"doc":"the ticket has left the window, or was never issued"},
  lastChannel: {"id":-14,"doc":"the last open channel cannot be barred"},
  shareTooSmall: {"id":-15,"doc":"the open channels could not fill every slot within the cap on a channel's share"},
  badOption: {"id":-16,"doc":"the option is unknown, or belongs to another strategy"},
  badDiagnostic: {"id":-17,"doc":"the diagnostic is unknown"},
  snapshotCorrupt: {"id":-18,"doc":"the snapshot is torn, altered or no snapshot at all"},
  snapshotVersion: {"id":-19,"doc":"the snapshot is of a format that this build does not read"},
  snapshotMismatch: {"id":-20,"doc":"the snapshot is of another strategy, or another count of channels, levels or rates"},
  badRate: {"id":-21,"doc":"the node has no such rate, or it is the last one allowed on its channel"},
  notSender: {"id":-22,"doc":"the node has not been made the sending end of a link"},
  badHeader: {"id":-23,"doc":"the header is of another version, or was not written for this band"},
} as const;

export const OPTIONS = {
  channelShare: {"id":0,"initial":1,"min":0,"max":1,"whole":false,"doc":"Cap on any one channel's share of selects: in any n of them it gets at most share * n + 2"},
  lostSinrDb: {"id":1,"initial":-10,"min":-100,"max":100,"whole":false,"doc":"The SINR, in dB, that a lost packet stands for under the log utility, unless packets have arrived at less"},
  bewasAnytime: {"id":2,"strategy":"bewas","initial":0,"min":0,"max":1,"whole":true,"doc":"With no horizon, 1 puts the slot count into the known-horizon formulas. The printed schedule, 0, barely learns"},
  bfplsPrintedSign: {"id":3,"strategy":"bfpls","initial":0,"min":0,"max":1,"whole":true,"doc":"1 subtracts the confidence term, as printed; 0 adds it"},
  bertsPeriodSlots: {"id":4,"strategy":"berts","initial":0,"min":0,"max":1000000,"whole":true,"doc":"T, slots in a period; more than s * actions. 0 means 5 * s * actions"},
  bertsSamples: {"id":5,"strategy":"berts","initial":4,"min":1,"max":10000,"whole":true,"doc":"s, exploring slots for each action in a period"},
  bertsThreshold: {"id":6,"strategy":"berts","initial":0.16,"min":0,"max":1,"whole":false,"doc":"rho, the regret that is accepted, as a share of the reward range"},
  bertsRedrawChance: {"id":7,"strategy":"berts","initial":0.001,"min":0,"max":1,"whole":false,"doc":"xi, the chance of giving up an accepted mixed strategy after a period"},
} as const;

export const DIAGNOSTICS = {
  slots: {"id":0,"doc":"Selects so far, modulo 2^31"},
  slotWraps: {"id":1,"doc":"Times that the slot count has passed 2^31"},
  feedbacks: {"id":2,"doc":"Slots learned from, lost packets included"},
  lostPackets: {"id":3,"doc":"Slots reported as lost or not delivered"},
  expiredTickets: {"id":4,"doc":"Slots whose ticket left the window with no feedback"},
  clippedRewards: {"id":5,"doc":"Rewards or SINR readings that were out of range and were clipped"},
  solverSweeps: {"id":6,"doc":"Sweeps of the fixed-point solver, in total"},
  worstSolverSweeps: {"id":7,"doc":"The most sweeps that one solve took"},
  changesDetected: {"id":8,"doc":"adaptive: sharp falls in what an action earns. berts: mixed strategies given up"},
  unsureMisses: {"id":9,"doc":"A sender's misses that taught nothing, since the receiver may have been elsewhere"},
} as const;

export const FUNCTIONS = {
  abi_version: {"params":{},"doc":"The version of this ABI","result":"i32"},
  node_bytes: {"params":{"strategy":"i32","channels":"i32","levels":"i32"},"doc":"The bytes of arena that such a node takes","result":"i32"},
  node_bytes_rates: {"params":{"strategy":"i32","channels":"i32","levels":"i32","rates":"i32"},"part":"rates","doc":"node_bytes for a node of several rates","result":"i32"},
  node_open: {"params":{"strategy":"i32","channels":"i32","levels":"i32","horizon":"i32","seed":"i32"},"doc":"Opens a node and returns its handle, 0 or more. The horizon is in slots, 0 if unknown. Every seed is good","result":"i32"},
  node_open_rates: {"params":{"strategy":"i32","channels":"i32","levels":"i32","rates":"i32","horizon":"i32","seed":"i32"},"part":"rates","doc":"node_open for a node of several rates. Rate 0 is the most robust","result":"i32"},
  node_close: {"params":{"node":"i32"},"doc":"Gives the node's block back. The handle is refused from then on","result":"i32"},
  node_set_power: {"params":{"node":"i32","level":"i32","dbm":"f32"},"doc":"Sets a level's transmit power, from -100 to 100 dBm. A level with neither power nor supply set costs nothing","result":"i32"},
  node_set_supply: {"params":{"node":"i32","level":"i32","mw":"f32"},"doc":"Sets what the radio draws while it sends at a level, from 0 to 10^10 mW. At first: the radiated power","result":"i32"},
  node_set_rate: {"params":{"node":"i32","rate":"i32","min_sinr_db":"f32","worth":"f32","airtime":"f32"},"doc":"Sets the SINR that a rate needs by the data sheet (-100 to 100 dB, or -1000 if unknown), what a delivery at it is worth (0 to 10^9), and how long it is on the air (any unit, above 0, up to 10^9). At first: unknown, 1, 1","result":"i32"},
  node_set_utility: {"params":{"node":"i32","shape":"i32","price_per_mw":"f32","cap_bits":"f32"},"doc":"Sets how feedback and power become a reward. The price is 0 to 10^12; the capped shape needs a cap above 0. At first: shape 0, price 0","result":"i32"},
  node_set_reward_range: {"params":{"node":"i32","low":"f32","high":"f32"},"doc":"Sets the rewards that the paper's strategies map to 0 and 1; at first 0 and 1. Rewards outside are clipped and counted. adaptive ignores it","result":"i32"},
  node_set_option: {"params":{"node":"i32","option":"i32","value":"f32"},"doc":"Sets an option","result":"i32"},
  node_limit_channel: {"params":{"node":"i32","channel":"i32","max_level":"i32"},"doc":"Sets the highest level allowed on a channel, from the next select on. -1 bars the channel; levels - 1 lifts the limit","result":"i32"},
  node_limit_rate: {"params":{"node":"i32","channel":"i32","rate":"i32","allowed":"i32"},"part":"rates","doc":"Bars a rate on a channel (0) or allows it again (any other value), from the next select on. A channel's last rate cannot be barred","result":"i32"},
  node_select: {"params":{"node":"i32"},"doc":"Draws a slot's action: (channel * levels + level) * rates + rate","result":"i32"},
  node_probability: {"params":{"node":"i32","action":"i32"},"result":"f32","doc":"The chance that the next select returns this action"},
  node_feedback: {"params":{"node":"i32","reward":"f32"},"doc":"Gives the latest select's reward, in any unit","result":"i32"},
  node_feedback_sinr: {"params":{"node":"i32","sinr_db":"f32"},"doc":"The same from a measured SINR, through the utility","result":"i32"},
  node_feedback_ack: {"params":{"node":"i32","delivered":"i32"},"doc":"The same from one bit (any value but 0 is delivered): worth * delivered - cost","result":"i32"},
  node_feedback_lost: {"params":{"node":"i32"},"doc":"The latest select's packet was sent and lost, so there is no SINR to report","result":"i32"},
  node_feedback_idle: {"params":{"node":"i32"},"doc":"Nothing was sent in the latest select's slot, so nothing is learned from it","result":"i32"},
  node_ticket: {"params":{"node":"i32"},"doc":"The latest select's ticket, for feedback that will come late","result":"i32"},
  node_report: {"params":{"node":"i32","ticket":"i32","reward":"f32"},"doc":"node_feedback for a ticket's slot","result":"i32"},
  node_report_sinr: {"params":{"node":"i32","ticket":"i32","sinr_db":"f32"},"doc":"node_feedback_sinr for a ticket's slot","result":"i32"},
  node_report_ack: {"params":{"node":"i32","ticket":"i32","delivered":"i32"},"doc":"node_feedback_ack for a ticket's slot","result":"i32"},
  node_report_lost: {"params":{"node":"i32","ticket":"i32"},"doc":"node_feedback_lost for a ticket's slot","result":"i32"},
  node_report_idle: {"params":{"node":"i32","ticket":"i32"},"doc":"node_feedback_idle for a ticket's slot","result":"i32"},
  node_observe: {"params":{"node":"i32","action":"i32"},"part":"hopping","doc":"In place of node_select, tells the node of a slot whose action the caller chose. It issues a ticket, and any feedback call follows","result":"i32"},
  node_best_action: {"params":{"node":"i32","channel":"i32","rate":"i32"},"part":"hopping","doc":"The allowed action that the node would play on a channel, at that rate or, for -1, at any. Changes nothing","result":"i32"},
  node_channel_map: {"params":{"node":"i32","min_channels":"i32","word":"i32"},"part":"hopping","doc":"16 bits of the map of channels worth hopping over, which holds at least min_channels. Bit b of word w is channel 16 * w + b. Changes nothing","result":"i32"},
  node_diagnostic: {"params":{"node":"i32","diagnostic":"i32"},"doc":"Reads a counter. Counters wrap at 2^31","result":"i32"},
  node_snapshot_bytes: {"params":{"node":"i32"},"doc":"The length of the node's snapshot. It never changes","result":"i32"},
  node_snapshot: {"params":{"node":"i32"},"doc":"Seals the node's state in place and returns its address in linear memory. Copy it out before the next call that changes a node","result":"i32"},
  node_restore_address: {"params":{"bytes":"i32"},"doc":"Where in linear memory to put a snapshot of this length, just before node_restore","result":"i32"},
  node_restore: {"params":{"strategy":"i32","channels":"i32","levels":"i32","bytes":"i32"},"doc":"Checks the snapshot at node_restore_address and opens it, in place, as a new node. Returns its handle","result":"i32"},
  node_restore_rates: {"params":{"strategy":"i32","channels":"i32","levels":"i32","rates":"i32","bytes":"i32"},"part":"rates","doc":"node_restore for a node of several rates","result":"i32"},
  node_format1_bytes: {"params":{"strategy":"i32","channels":"i32","levels":"i32"},"part":"migration","doc":"The length of such a node's snapshot in format 1","result":"i32"},
  node_format1_room: {"params":{"strategy":"i32","channels":"i32","levels":"i32"},"part":"migration","doc":"The bytes of arena that must be free to restore such a snapshot","result":"i32"},
  sender_open: {"params":{"node":"i32","link_id":"i32"},"part":"sender","doc":"Makes a node the sending end of a link. Both ends are given the same link_id, any 32 bits. Called again, it keeps what the node has learned and looks for the receiver anew","result":"i32"},
  sender_select: {"params":{"node":"i32"},"part":"sender","doc":"Once in every slot, in place of node_select. The action to send with now. A feedback call follows, node_feedback_idle if nothing was sent","result":"i32"},
  sender_header: {"params":{"node":"i32"},"part":"sender","doc":"The header to carry in this slot's packet, from 0 to 2^31 - 1","result":"i32"},
  sender_busy: {"params":{"node":"i32"},"part":"sender","doc":"Listen-before-talk found the channel busy, so this slot's packet was not sent. Report a loss next","result":"i32"},
  link_header_bytes: {"params":{"channels":"i32","rates":"i32"},"part":"receiver","doc":"How many bytes, from the lowest up, a header of such a band fills. At most 4","result":"i32"},
  receiver_open: {"params":{"channels":"i32","rates":"i32","link_id":"i32"},"part":"receiver","doc":"Opens the receiving end of a link, which needs no node. Returns its handle","result":"i32"},
  receiver_listen: {"params":{"receiver":"i32"},"part":"receiver","doc":"Once in every slot. Where to listen, as channel * rates + rate","result":"i32"},
  receiver_heard: {"params":{"receiver":"i32","header":"i32"},"part":"receiver","doc":"This slot's packet arrived, with that header. Send the ACK only if it is not refused","result":"i32"},
  receiver_close: {"params":{"receiver":"i32"},"part":"receiver","doc":"Frees a receiver","result":"i32"},
} as const;
