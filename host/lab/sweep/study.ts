// A study: a grid of scenario values, strategies and seeds, whose cells are numbered from 0.

import { OPTIMUM } from "../../radio/baselines/paper.js";
import { comparedNames } from "../../radio/comparison.js";
import { cachedReader, checkDraft, type ScenarioDraft } from "../../scenarios/file.js";
import { loadProfile } from "../../scenarios/profile.js";
import { InputError, type Warn } from "../../support/errors.js";
import { type Axis, describePoint, draftAt, type Point, pointAt, pointCount } from "./axes.js";
import { fingerprint } from "./fingerprint.js";

const MAX_POINTS = 10_000;
export const MAX_CELLS = 500_000;

export interface Grid {
  readonly axes: readonly Axis[];
  /** Default: the scenario's. */
  readonly strategies?: readonly string[];
  readonly runs: number;
  /** Run r, from 0, uses seed + r. */
  readonly seed: number;
}

export interface Study extends Required<Grid> {
  readonly draft: ScenarioDraft;
  readonly cells: number;
  /** The measurement files that it reads. */
  readonly files: readonly string[];
  readonly fingerprint: string;
}

export interface Cell {
  readonly point: Point;
  readonly strategy: string;
  readonly seed: number;
}

/** Part `index`, from 1, of `count`. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

export const WHOLE: Shard = { index: 1, count: 1 };

/** The seed varies fastest, then the strategy, then the point. */
export function cellAt({ axes, strategies, runs, seed }: Study, cell: number): Cell {
  const group = Math.floor(cell / runs);
  return {
    point: pointAt(axes, Math.floor(group / strategies.length)),
    strategy: strategies[group % strategies.length],
    seed: (seed + (cell % runs)) >>> 0,
  };
}

/** Cells are dealt to the shards in turn, so that each gets its share of the slow ones. */
export function cellsOf({ index, count }: Shard, cells: number): number[] {
  return Array.from({ length: Math.ceil((cells - index + 1) / count) }, (_, turn) => index - 1 + turn * count);
}

function checkSize(amount: number, limit: number, things: string): void {
  if (amount <= limit) return;
  const [found, most] = [amount, limit].map((number) => number.toLocaleString("en-US"));
  throw new InputError(`the study has ${found} ${things}, and the limit is ${most}`);
}

function onceEach(warn: Warn): Warn {
  const said = new Set<string>();
  return (message) => {
    if (!said.has(message)) warn(message);
    said.add(message);
  };
}

/** Checks the scenario at every point of the grid, so that a mistake shows before any time is spent. */
export async function planStudy(draft: ScenarioDraft, grid: Grid, warnAlways: Warn): Promise<Study> {
  const keys = grid.axes.map(({ key }) => key);
  const repeated = keys.find((key, at) => keys.indexOf(key) !== at);
  if (repeated !== undefined) throw new InputError(`${repeated} is set twice; list all its values in one --set`);
  const points = pointCount(grid.axes);
  checkSize(points, MAX_POINTS, "combinations of --set values");
  const warn = onceEach(warnAlways);
  const { read, paths } = cachedReader();
  const radios = new Set<string>();
  const checkPoint = async (index: number): Promise<{ names: string[]; slots: number }> => {
    const point = pointAt(grid.axes, index);
    try {
      const { scenario, network } = await checkDraft(draftAt(draft, point), { warn, read });
      if (scenario.radio !== undefined) radios.add(scenario.radio);
      return { names: comparedNames(network, grid.strategies ?? scenario.strategies, warn), slots: scenario.slots };
    } catch (error) {
      if (!(error instanceof InputError) || index === 0 || error.message.startsWith("--set")) throw error;
      throw new InputError(`with ${describePoint(point)}: ${error.message}`);
    }
  };

  const { names: strategies, slots } = await checkPoint(0);
  if (strategies.includes(OPTIMUM)) {
    warn(
      "in a large network optimum is a search, and so a lower bound; `airbandit equilibria` says whether it is exact",
    );
  }
  const cells = points * strategies.length * grid.runs;
  checkSize(cells, MAX_CELLS, "runs in all");
  for (let index = 1; index < points; index++) {
    if ((await checkPoint(index)).names.join() === strategies.join()) continue;
    throw new InputError("every link has a strategy of its own at some points of the grid but not at others");
  }
  // The slots are always a column of the results, varied or not.
  const axes = keys.includes("slots") ? grid.axes : [...grid.axes, { key: "slots", values: [slots] }];
  const full = { axes, strategies, runs: grid.runs, seed: grid.seed };
  const files = [...paths.keys()];
  const profiles = await Promise.all([...radios].map((radio) => loadProfile(radio, draft.folder)));
  return {
    ...full,
    draft,
    cells,
    files,
    fingerprint: await fingerprint([draft.name, draft.input], full, files, profiles),
  };
}
