import { MAX_ACTIONS, type StrategyName } from "../../core/abi.js";
import { Core } from "../../core/core.js";
import { loadCore } from "../../core/modules.js";
import { InputError } from "../../support/errors.js";
import { compileCore } from "../toolchain/compile.js";

export const MAX_NODES = 1024;
/** The node table holds addresses of 24 bits. */
const MAX_ARENA_BYTES = 15 * 2 ** 20;
/** See ports/c/airbandit_runtime.h. */
const GUARD_BYTES = 16;

/** What an export is sized for: `nodes` nodes at once, each of any of the strategies. */
export interface Radio {
  readonly channels: number;
  readonly levels: number;
  readonly nodes: number;
  readonly strategies: readonly StrategyName[];
}

export interface SizedCore extends Radio {
  readonly module: Uint8Array<ArrayBuffer>;
  /** All the linear memory that the module ever touches. */
  readonly memoryBytes: number;
  /** The static RAM of the C source. */
  readonly ramBytes: number;
  /** The longest snapshot of a node. */
  readonly snapshotBytes: number;
}

function arenaBytesFor({ channels, levels, nodes, strategies }: Radio): number {
  if (channels * levels > MAX_ACTIONS) {
    throw new InputError(
      `${channels} channels at ${levels} levels are ${channels * levels} actions, and a node holds at most ${MAX_ACTIONS}`,
    );
  }
  const stock = loadCore("portable");
  const nodeBytes = Math.max(...strategies.map((strategy) => stock.nodeBytes({ strategy, channels, levels })));
  if (nodes * nodeBytes > MAX_ARENA_BYTES) {
    const most = Math.floor(MAX_ARENA_BYTES / nodeBytes);
    throw new InputError(`${nodes} nodes of ${nodeBytes} bytes are more than a module holds: at most ${most} fit`);
  }
  return nodes * nodeBytes;
}

/** Compiles a module with just these strategies, and not a byte more memory than the nodes need. */
export async function sizeCore(radio: Radio): Promise<SizedCore> {
  const { channels, levels, nodes, strategies } = radio;
  const arenaBytes = arenaBytesFor(radio);
  const module = await compileCore({ arenaBytes, maxNodes: nodes, maxActions: channels * levels, strategies });
  const snapshotLengths = strategies.map(
    (strategy) => Core.loadSync(module).open({ strategy, channels, levels }).snapshot().length,
  );
  const memoryBytes: number = Core.loadSync(module).abi.__heap_base.value;
  const snapshotBytes = Math.max(...snapshotLengths);
  return { ...radio, module, memoryBytes, ramBytes: memoryBytes + GUARD_BYTES, snapshotBytes };
}
