import { type CoreExports, STRATEGIES, type StrategyName } from "../../core/abi.js";
import { Core } from "../../core/core.js";
import { checked } from "../../core/errors.js";
import { loadCore } from "../../core/modules.js";
import type { RadioPlan } from "../../scenarios/profile-plan.js";
import { InputError } from "../../support/errors.js";
import { type BuildSettings, compileCore } from "../toolchain/compile.js";
import { checkLimits } from "./limits.js";
import { DEFAULT_PREFIX } from "./prefix.js";

export const MAX_NODES = 1024;
/** The part of a node's block before its snapshot. */
const FRAME_BYTES = 64;
/** The node table holds addresses of 24 bits. */
const MAX_ARENA_BYTES = 15 * 2 ** 20;
const LEAST_GUARD_BYTES = 16;

/** What an export may leave out. */
export interface Parts {
  /** Without the code and the room that restore a snapshot of format 1. */
  readonly fresh: boolean;
  readonly hasRates: boolean;
  readonly link: boolean;
  readonly receiverOnly: boolean;
}

/** What an export is sized for: `nodes` nodes at once, each of any of the strategies, and as many receivers. */
export interface ExportSettings extends Partial<Parts> {
  readonly channels: number;
  readonly levels: number;
  readonly rates?: number;
  readonly nodes: number;
  readonly strategies: readonly StrategyName[];
  readonly prefix?: string;
  /** A radio by name, whose tables go into the C source. */
  readonly radio?: RadioPlan;
}

type Resolved = Required<Omit<ExportSettings, "radio">> & Pick<ExportSettings, "radio">;

export interface SizedCore extends Resolved {
  readonly build: BuildSettings;
  readonly module: Uint8Array<ArrayBuffer>;
  /** All the linear memory that the module ever touches. */
  readonly memoryBytes: number;
  /** The static RAM of the C source. */
  readonly ramBytes: number;
  /** The top of that; see ports/c/airbandit_runtime.h. */
  readonly guardBytes: number;
  /** The longest snapshot that a node writes. */
  readonly savedBytes: number;
  /** The longest that it writes or restores. */
  readonly snapshotBytes: number;
  /** What a packet carries for the link; null with no link. */
  readonly headerBytes: number | null;
}

function resolve(settings: ExportSettings): Resolved {
  const { rates = 1, hasRates = true, link = true, receiverOnly = false, prefix = DEFAULT_PREFIX } = settings;
  // Format 1 knew neither rates nor radios by name.
  const fresh = settings.fresh === true || receiverOnly || rates > 1 || settings.radio !== undefined;
  return { ...settings, rates, fresh, hasRates, link, receiverOnly, prefix };
}

/** The most that `measure` gives for any of the strategies; 0 if there is no node. */
function largest({ strategies, receiverOnly }: Resolved, measure: (strategy: number) => number): number {
  return Math.max(0, ...(receiverOnly ? [] : strategies).map((name) => measure(STRATEGIES[name].id)));
}

/** `adaptive` keeps nothing in its working memory, and that is of one size, so its nodes can share one. */
function sharedWorkBytesFor({ strategies, receiverOnly }: Resolved, stock: CoreExports): number {
  if (receiverOnly || strategies.some((name) => name !== "adaptive")) return 0;
  const { id } = STRATEGIES.adaptive;
  return stock.node_bytes(id, 1, 1) - FRAME_BYTES - stock.node_snapshot_bytes(stock.node_open(id, 1, 1, 0, 0));
}

function arenaBytesFor(settings: Resolved, stock: CoreExports, sharedWorkBytes: number): number {
  const { channels, levels, rates, nodes, fresh } = settings;
  const nodeBytes = largest(
    settings,
    (id) => checked(stock.node_bytes_rates(id, channels, levels, rates), "size a node") - sharedWorkBytes,
  );
  // Nodes are restored one at a time, and each shrinks to its new size.
  const lastBytes = Math.max(
    nodeBytes,
    fresh ? 0 : largest(settings, (id) => stock.node_format1_room(id, channels, levels)),
  );
  const most = Math.floor((MAX_ARENA_BYTES - lastBytes) / nodeBytes) + 1;
  if (nodes > most) {
    throw new InputError(`${nodes} nodes of ${nodeBytes} bytes are more than a module holds: at most ${most} fit`);
  }
  return (nodes - 1) * nodeBytes + lastBytes;
}

function savedBytesOf(
  module: Uint8Array<ArrayBuffer>,
  strategy: number,
  { channels, levels, rates }: Resolved,
): number {
  const { abi } = Core.loadSync(module);
  const node =
    rates === 1
      ? abi.node_open(strategy, channels, levels, 0, 0)
      : abi.node_open_rates(strategy, channels, levels, rates, 0, 0);
  return abi.node_snapshot_bytes(checked(node, "open the exported node"));
}

/** Every bound that the C checks is then a multiple of the guard with 8 significant bits, which fits a Thumb-2 `cmp`. */
function withGuard(memoryBytes: number): { ramBytes: number; guardBytes: number } {
  const guardBytes = Math.max(LEAST_GUARD_BYTES, 2 ** (Math.ceil(Math.log2(memoryBytes)) - 8));
  return { ramBytes: guardBytes * (Math.ceil(memoryBytes / guardBytes) + 1), guardBytes };
}

/** Compiles a module with just these strategies and parts, and not a byte more memory than the nodes need. */
export async function sizeCore(wanted: ExportSettings): Promise<SizedCore> {
  const settings = resolve(wanted);
  const { channels, levels, rates, nodes, strategies, fresh, hasRates, link, receiverOnly } = settings;
  if (!hasRates && (rates > 1 || settings.radio))
    throw new InputError("--no-rates cannot be used with --radio, or with several rates");
  checkLimits(settings, receiverOnly ? [] : strategies);
  const stock = loadCore("large").abi;
  const sharedWorkBytes = sharedWorkBytesFor(settings, stock);
  const build = {
    ...{ arenaBytes: arenaBytesFor(settings, stock, sharedWorkBytes), sharedWorkBytes },
    ...{ maxNodes: nodes, maxReceivers: link ? nodes : 0 },
    ...{ maxActions: channels * levels * rates, strategies, fresh, rates: hasRates, link, receiverOnly },
  };
  const module = await compileCore(build);
  const memoryBytes: number = Core.loadSync(module).abi.__heap_base.value;
  const savedBytes = largest(settings, (id) => savedBytesOf(module, id, settings));
  const formerBytes = fresh ? 0 : largest(settings, (id) => stock.node_format1_bytes(id, channels, levels));
  const snapshotBytes = Math.max(savedBytes, formerBytes);
  const headerBytes = link ? checked(stock.link_header_bytes(channels, rates), "size the link's header") : null;
  return { ...settings, build, module, memoryBytes, ...withGuard(memoryBytes), savedBytes, snapshotBytes, headerBytes };
}
