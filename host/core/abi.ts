/**
 * The ABI, stated once. The core's constants (assembly/abi.ts), the C header, the reference tables in docs/abi.md and
 * the TypeScript types all follow from these tables.
 */

export const ABI_VERSION = 1;
export const SNAPSHOT_VERSION = 1;
/** So many of the latest selects may still get feedback. A power of two. */
export const TICKET_WINDOW = 8;
export const MAX_ACTIONS = 256;

export const STRATEGIES = {
  adaptive: { id: 0, doc: "The default: learns in tens of slots and follows change. Needs no horizon or reward range" },
  bewas: { id: 1, doc: "NR-BEWAS: exponential weights over pairwise regrets" },
  bfpls: { id: 2, doc: "NR-BFPLS: follow the perturbed leader over pairwise regrets" },
  berts: { id: 3, doc: "BERTS: regret testing" },
} as const;

export const SHAPES = {
  log: { id: 0, doc: "log2(SINR) - price * P, the paper's utility" },
  capped: { id: 1, doc: "min(cap, log2(1 + SINR)) - price * P" },
} as const;

export const ERRORS = {
  badHandle: { id: -1, doc: "the handle names no open node" },
  badStrategy: { id: -2, doc: "the strategy is unknown, or was left out of this build" },
  badSize: { id: -3, doc: "channels and levels must each be at least 1" },
  tooManyActions: { id: -4, doc: "channels times levels is more than this build holds" },
  noRoom: { id: -5, doc: "the arena has no room for another node of this size" },
  badChannel: { id: -6, doc: "the node has no such channel" },
  badLevel: { id: -7, doc: "the node has no such power level" },
  badAction: { id: -8, doc: "the node has no such action" },
  notFinite: { id: -9, doc: "a value is NaN or infinite" },
  outOfRange: { id: -10, doc: "a value is outside its allowed range" },
  noSelect: { id: -11, doc: "feedback came before any select" },
  alreadyReported: { id: -12, doc: "that slot's feedback was already given" },
  badTicket: { id: -13, doc: "the ticket has left the window, or was never issued" },
  lastChannel: { id: -14, doc: "the last open channel cannot be barred" },
  shareTooSmall: { id: -15, doc: "the open channels could not fill every slot within the cap on a channel's share" },
  badOption: { id: -16, doc: "the option is unknown, or belongs to another strategy" },
  badDiagnostic: { id: -17, doc: "the diagnostic is unknown" },
  snapshotCorrupt: { id: -18, doc: "the snapshot is torn, altered or no snapshot at all" },
  snapshotVersion: { id: -19, doc: "the snapshot is of a later format than this build reads" },
  snapshotMismatch: { id: -20, doc: "the snapshot is of another strategy, channel count or level count" },
} as const;

export interface OptionSpec {
  readonly id: number;
  /** The one strategy that takes the option; absent if all do. */
  readonly strategy?: StrategyName;
  readonly initial: number;
  readonly min: number;
  readonly max: number;
  readonly whole: boolean;
  readonly doc: string;
}

export const OPTIONS = {
  channelShare: {
    ...{ id: 0, initial: 1, min: 0, max: 1, whole: false },
    doc: "Cap on any one channel's share of selects: in any n of them it gets at most share * n + 2",
  },
  lostSinrDb: {
    ...{ id: 1, initial: -10, min: -100, max: 100, whole: false },
    doc: "The SINR, in dB, that a lost packet stands for. Under the capped utility it earns no bits regardless",
  },
  bewasAnytime: {
    ...{ id: 2, strategy: "bewas", initial: 0, min: 0, max: 1, whole: true },
    doc: "With no horizon, 1 puts the slot count into the known-horizon formulas. The printed schedule, 0, barely learns",
  },
  bfplsPrintedSign: {
    ...{ id: 3, strategy: "bfpls", initial: 0, min: 0, max: 1, whole: true },
    doc: "1 subtracts the confidence term, as printed; 0 adds it",
  },
  bertsPeriodSlots: {
    ...{ id: 4, strategy: "berts", initial: 0, min: 0, max: 1_000_000, whole: true },
    doc: "T, slots in a period; more than s * actions. 0 means 5 * s * actions",
  },
  bertsSamples: {
    ...{ id: 5, strategy: "berts", initial: 4, min: 1, max: 10_000, whole: true },
    doc: "s, exploring slots for each action in a period",
  },
  bertsThreshold: {
    ...{ id: 6, strategy: "berts", initial: 0.16, min: 0, max: 1, whole: false },
    doc: "rho, the regret that is accepted, as a share of the reward range",
  },
  bertsRedrawChance: {
    ...{ id: 7, strategy: "berts", initial: 0.001, min: 0, max: 1, whole: false },
    doc: "xi, the chance of giving up an accepted mixed strategy after a period",
  },
} as const satisfies Record<string, OptionSpec>;

export const DIAGNOSTICS = {
  slots: { id: 0, doc: "Selects so far, modulo 2^31" },
  slotWraps: { id: 1, doc: "Times that the slot count has passed 2^31" },
  feedbacks: { id: 2, doc: "Slots learned from, lost packets included" },
  lostPackets: { id: 3, doc: "Slots reported as lost or not delivered" },
  expiredTickets: { id: 4, doc: "Slots whose ticket left the window with no feedback" },
  clippedRewards: { id: 5, doc: "Rewards or SINR readings that were out of range and were clipped" },
  solverSweeps: { id: 6, doc: "Sweeps of the fixed-point solver, in total" },
  worstSolverSweeps: { id: 7, doc: "The most sweeps that one solve took" },
  changesDetected: {
    id: 8,
    doc: "adaptive: sharp falls in what an action earns. berts: mixed strategies given up",
  },
} as const;

export type ValueType = "i32" | "f32";

export interface FunctionSpec {
  readonly params: Readonly<Record<string, ValueType>>;
  readonly result: ValueType;
  readonly doc: string;
}

const NODE = { node: "i32" } as const;
const TICKET = { node: "i32", ticket: "i32" } as const;
const KIND = { strategy: "i32", channels: "i32", levels: "i32" } as const;

export const FUNCTIONS = {
  abi_version: { params: {}, result: "i32", doc: "The version of this ABI" },
  node_bytes: { params: KIND, result: "i32", doc: "The bytes of arena that such a node takes" },
  node_open: {
    params: { ...KIND, horizon: "i32", seed: "i32" },
    result: "i32",
    doc: "Opens a node and returns its handle, 0 or more. The horizon is in slots, 0 if unknown. Every seed is good",
  },
  node_close: { params: NODE, result: "i32", doc: "Gives the node's block back. The handle is refused from then on" },
  node_set_power: {
    params: { ...NODE, level: "i32", dbm: "f32" },
    result: "i32",
    doc: "Sets a level's transmit power, from -100 to 100 dBm. A level whose power was never set costs nothing",
  },
  node_set_utility: {
    params: { ...NODE, shape: "i32", price_per_mw: "f32", cap_bits: "f32" },
    result: "i32",
    doc: "Sets how SINR and power become a reward. The price is 0 to 10^12; the capped shape needs a cap above 0. At first: shape 0, price 0",
  },
  node_set_reward_range: {
    params: { ...NODE, low: "f32", high: "f32" },
    result: "i32",
    doc: "Sets the rewards that the paper's strategies map to 0 and 1; at first 0 and 1. Rewards outside are clipped and counted. adaptive ignores it",
  },
  node_set_option: { params: { ...NODE, option: "i32", value: "f32" }, result: "i32", doc: "Sets an option" },
  node_limit_channel: {
    params: { ...NODE, channel: "i32", max_level: "i32" },
    result: "i32",
    doc: "Sets the highest level allowed on a channel, from the next select on. -1 bars the channel; levels - 1 lifts the limit",
  },
  node_select: { params: NODE, result: "i32", doc: "Draws a slot's action: channel * levels + level" },
  node_probability: {
    params: { ...NODE, action: "i32" },
    result: "f32",
    doc: "The chance that the next select returns this action",
  },
  node_feedback: {
    params: { ...NODE, reward: "f32" },
    result: "i32",
    doc: "Gives the latest select's reward, in any unit",
  },
  node_feedback_sinr: {
    params: { ...NODE, sinr_db: "f32" },
    result: "i32",
    doc: "The same from a measured SINR, through the utility",
  },
  node_feedback_ack: {
    params: { ...NODE, delivered: "i32" },
    result: "i32",
    doc: "The same from one bit (any value but 0 is delivered): delivered - price * P",
  },
  node_feedback_lost: {
    params: NODE,
    result: "i32",
    doc: "The latest select's packet was sent and lost, so there is no SINR to report",
  },
  node_feedback_idle: {
    params: NODE,
    result: "i32",
    doc: "Nothing was sent in the latest select's slot, so nothing is learned from it",
  },
  node_ticket: { params: NODE, result: "i32", doc: "The latest select's ticket, for feedback that will come late" },
  node_report: { params: { ...TICKET, reward: "f32" }, result: "i32", doc: "node_feedback for a ticket's slot" },
  node_report_sinr: {
    params: { ...TICKET, sinr_db: "f32" },
    result: "i32",
    doc: "node_feedback_sinr for a ticket's slot",
  },
  node_report_ack: {
    params: { ...TICKET, delivered: "i32" },
    result: "i32",
    doc: "node_feedback_ack for a ticket's slot",
  },
  node_report_lost: { params: TICKET, result: "i32", doc: "node_feedback_lost for a ticket's slot" },
  node_report_idle: { params: TICKET, result: "i32", doc: "node_feedback_idle for a ticket's slot" },
  node_diagnostic: {
    params: { ...NODE, diagnostic: "i32" },
    result: "i32",
    doc: "Reads a counter. Counters wrap at 2^31",
  },
  node_snapshot_bytes: { params: NODE, result: "i32", doc: "The length of the node's snapshot. It never changes" },
  node_snapshot: {
    params: NODE,
    result: "i32",
    doc: "Seals the node's state in place and returns its address in linear memory. Copy it out before the next call that changes a node",
  },
  node_restore_address: {
    params: { bytes: "i32" },
    result: "i32",
    doc: "Where in linear memory to put a snapshot of this length, just before node_restore",
  },
  node_restore: {
    params: { ...KIND, bytes: "i32" },
    result: "i32",
    doc: "Checks the snapshot at node_restore_address and opens it, in place, as a new node. Returns its handle",
  },
} as const satisfies Record<string, FunctionSpec>;

export type StrategyName = keyof typeof STRATEGIES;
export type UtilityShape = keyof typeof SHAPES;
export type ErrorName = keyof typeof ERRORS;
export type OptionName = keyof typeof OPTIONS;
export type DiagnosticName = keyof typeof DIAGNOSTICS;

/** The module's raw exports. */
export type CoreExports = { readonly [Name in keyof typeof FUNCTIONS]: (...args: number[]) => number } & {
  readonly memory: WebAssembly.Memory;
  /** The end of all the linear memory that the module ever touches. */
  readonly __heap_base: WebAssembly.Global;
};

/** A table's key as a constant's name: `badHandle` becomes `BAD_HANDLE`. */
export function constantName(key: string): string {
  return key.replace(/[A-Z]/g, "_$&").toUpperCase();
}
