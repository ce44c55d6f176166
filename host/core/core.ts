import { type Imports, instantiate, instantiateSync } from "@assemblyscript/loader";
import { ABI_VERSION, type CoreExports, type OptionName, STRATEGIES, type StrategyName } from "./abi.js";
import { anyBits, checked, idOf, whole } from "./errors.js";
import { LinkReceiver, type ReceiverSettings } from "./link.js";
import { type NodeKind, type NodeOptions, type NodeUtility, RadioNode } from "./node.js";

export interface NodeSettings extends NodeKind {
  /** Any 32-bit number, signed or not. Radios that can hear each other need different seeds. Default: 0. */
  readonly seed?: number;
  /** In slots. Default: 0, unknown. */
  readonly horizon?: number;
  /** By level: what the radio draws while it sends. Default: the radiated power. */
  readonly supplyMw?: readonly number[];
  readonly utility?: NodeUtility;
  readonly rewardRange?: readonly [low: number, high: number];
  readonly options?: NodeOptions;
}

type ResolvedKind = [strategy: StrategyName, channels: number, levels: number, rates: number];

function resolve({
  strategy = "adaptive",
  channels,
  powersDbm,
  levels = powersDbm?.length ?? 1,
  rates = 1,
}: NodeKind): ResolvedKind {
  if (powersDbm !== undefined && powersDbm.length !== levels) {
    throw new RangeError(`powersDbm has ${powersDbm.length} entries, but levels is ${levels}`);
  }
  return [
    strategy,
    whole(channels, "channels"),
    whole(levels, "levels"),
    typeof rates === "number" ? whole(rates, "rates") : rates.length,
  ];
}

/** A call that takes a kind. One rate needs only the plain form, which every build has. */
function callWith(
  abi: CoreExports,
  name: "node_bytes" | "node_open" | "node_restore",
  kind: ResolvedKind,
  ...rest: number[]
): number {
  const [strategy, channels, levels, rates] = kind;
  const id = idOf(STRATEGIES, strategy, "strategy");
  if (rates === 1) return abi[name](id, channels, levels, ...rest);
  if (!(`${name}_rates` in abi)) throw new RangeError(`this module was built for nodes of one rate, not ${rates}`);
  return abi[`${name}_rates`](id, channels, levels, rates, ...rest);
}

function describe([strategy, channels, levels, rates]: ResolvedKind): string {
  const size = `${channels} channels, ${levels} levels${rates === 1 ? "" : `, ${rates} rates`}`;
  const [actions, { maxActions }] = [channels * levels * rates, STRATEGIES[strategy]];
  const excess = actions > maxActions ? `: ${actions} actions, where it takes at most ${maxActions}` : "";
  return `a node (${strategy}, ${size}${excess})`;
}

function configure(node: RadioNode, settings: NodeSettings): void {
  const { powersDbm = [], supplyMw, rates, utility, rewardRange, options = {} } = settings;
  if (supplyMw !== undefined && supplyMw.length !== node.levels) {
    throw new RangeError(`supplyMw has ${supplyMw.length} entries, but levels is ${node.levels}`);
  }
  for (const [level, dbm] of powersDbm.entries()) node.setPower(level, dbm);
  for (const [level, mw] of supplyMw?.entries() ?? []) node.setSupply(level, mw);
  if (typeof rates === "object") for (const [index, rate] of rates.entries()) node.setRate(index, rate);
  if (utility !== undefined) node.setUtility(utility);
  if (rewardRange !== undefined) node.setRewardRange(...rewardRange);
  // A period is checked against the samples, so it goes last.
  const { bertsPeriodSlots, ...others } = options;
  for (const [name, value] of Object.entries({ ...others, bertsPeriodSlots })) {
    if (value !== undefined) node.setOption(name as OptionName, value);
  }
}

/** One instance of the module, with its own arena of nodes. */
export class Core {
  /** The raw exports, as docs/abi.md lists them. */
  readonly abi: CoreExports;

  private constructor(instance: WebAssembly.Instance) {
    this.abi = instance.exports as unknown as CoreExports;
    const version: unknown = this.abi.abi_version?.();
    if (version !== ABI_VERSION) throw new Error(`this is no airbandit module of ABI version ${ABI_VERSION}`);
  }

  /** From a module's bytes, a compiled module, or a `fetch` of one. */
  static async load(source: BufferSource | WebAssembly.Module | Response | PromiseLike<Response>): Promise<Core> {
    const module = await source;
    if (module instanceof Response && !module.ok) {
      throw new Error(`cannot fetch ${module.url}: status ${module.status}`);
    }
    const bytes = module instanceof Response ? await module.arrayBuffer() : module;
    return new Core((await instantiate(bytes)).instance);
  }

  /** No module that the package ships or exports has imports. */
  static loadSync(source: BufferSource | WebAssembly.Module, imports?: WebAssembly.Imports): Core {
    return new Core(instantiateSync(source, imports as Imports).instance);
  }

  /** The bytes of arena that such a node takes. */
  nodeBytes(kind: NodeKind): number {
    const resolved = resolve(kind);
    return checked(callWith(this.abi, "node_bytes", resolved), `size ${describe(resolved)}`);
  }

  open(settings: NodeSettings): RadioNode {
    const kind = resolve(settings);
    const { horizon = 0, seed = 0 } = settings;
    if (horizon < 0) throw new RangeError(`the horizon must be 0 or more, not ${horizon}`);
    const seedBits = anyBits(seed, "the seed");
    const handle = callWith(this.abi, "node_open", kind, whole(horizon, "the horizon"), seedBits);
    const node = new RadioNode(this.abi, checked(handle, `open ${describe(kind)}`), ...kind);
    try {
      configure(node, settings);
    } catch (error) {
      node.close();
      throw error;
    }
    return node;
  }

  /** The receiving end of a link, which needs no node. */
  openReceiver({ channels, rates = 1, linkId }: ReceiverSettings): LinkReceiver {
    const band = [whole(channels, "channels"), whole(rates, "rates")];
    const handle = this.abi.receiver_open(...band, anyBits(linkId, "the link id"));
    const attempt = `open a receiver (${channels} channels, ${rates} rates)`;
    return new LinkReceiver(this.abi, checked(handle, attempt), channels, rates);
  }

  /** Opens a new node from a snapshot, which brings its own powers, rates, utility, limits and options. */
  restore(snapshot: Uint8Array, expected: NodeKind): RadioNode {
    const kind = resolve(expected);
    const attempt = `restore ${describe(kind)}`;
    const address = checked(this.abi.node_restore_address(snapshot.length), attempt);
    new Uint8Array(this.abi.memory.buffer).set(snapshot, address);
    return new RadioNode(
      this.abi,
      checked(callWith(this.abi, "node_restore", kind, snapshot.length), attempt),
      ...kind,
    );
  }
}
