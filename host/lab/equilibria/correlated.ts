// The set of correlated equilibria, as linear programs.

import type { Highs, Model } from "highs";
import {
  allChoices,
  type Choices,
  describeSize,
  forEachSituation,
  type Game,
  MAX_ENUMERATED,
  type Profile,
  profileAt,
  profileCount,
  stridesOf,
  TIE,
} from "../../radio/game/game.js";

/** The most coefficients that a program may have: joint actions times the sum over players of (actions − 1). */
const MAX_COEFFICIENTS = 400_000;
/** Up to this many constraints the simplex method is quick. Beyond, it can take minutes where interior points take seconds. */
const MAX_SIMPLEX_ROWS = 400;
/** A solve that takes longer is given up. */
const TIME_LIMIT_S = 60;
/** A smaller chance in a solution is rounding. */
const MIN_CHANCE = 1e-9;

export interface CorrelatedEquilibrium {
  readonly welfare: number;
  /** The joint actions that have any chance, likeliest first. */
  readonly support: readonly { readonly profile: Profile; readonly chance: number }[];
}

/** The program is too large, or the solver gave up. The message says which, as a clause. */
export class Unsolved extends Error {}

let loading: Promise<Highs> | undefined;

export function loadSolver(): Promise<Highs> {
  // The package's types describe its CommonJS face, where the loader lies one level deeper.
  loading ??= import("highs").then((module) => (module.default as unknown as () => Promise<Highs>)());
  return loading;
}

/** Drops actions that another always beats, again and again. No correlated equilibrium plays one. */
function undominated(game: Game): Choices {
  const choices = allChoices(game);
  for (let player = 0, still = 0; still < choices.length; player = (player + 1) % choices.length) {
    const own = choices[player];
    let pairs = own.flatMap((worse) => own.filter((better) => better !== worse).map((better) => [worse, better]));
    if (pairs.length > 0) {
      forEachSituation(game, choices, player, (payoffs) => {
        pairs = pairs.filter((pair) => payoffs[pair[1]] > payoffs[pair[0]] + TIE);
      });
    }
    const beaten = new Set(pairs.map(([worse]) => worse));
    choices[player] = own.filter((action) => !beaten.has(action));
    still = beaten.size > 0 ? 1 : still + 1;
  }
  return choices;
}

/** One column for each joint action, all of the same height. */
interface Matrix {
  readonly rows: number;
  readonly height: number;
  readonly indices: Int32Array;
  readonly values: Float64Array;
  readonly welfare: Float64Array;
}

/** Row 0 sums the chances. Each other row is one player's gain from playing one action whenever told another. */
function incentives(game: Game, choices: Choices, height: number): Matrix {
  const counts = choices.map((own) => own.length);
  const welfare = new Float64Array(profileCount(counts));
  const indices = new Int32Array(welfare.length * height);
  const values = new Float64Array(indices.length).fill(1);
  let [rows, depth] = [1, 1];
  for (const [player, stride] of stridesOf(counts).entries()) {
    const own = choices[player];
    forEachSituation(game, choices, player, (payoffs, first) => {
      for (const [place, told] of own.entries()) {
        const column = first + place * stride;
        welfare[column] += payoffs[told];
        for (let swap = 0, cell = column * height + depth; swap < own.length - 1; swap++, cell++) {
          indices[cell] = rows + place * (own.length - 1) + swap;
          values[cell] = payoffs[own[swap < place ? swap : swap + 1]] - payoffs[told];
        }
      }
    });
    rows += own.length * (own.length - 1);
    depth += own.length - 1;
  }
  return { rows, height, indices, values, welfare };
}

function tooLarge(actions: readonly number[]): string {
  return `the game has ${describeSize(actions)}, too many for the linear program`;
}

function twice<T extends Int32Array | Float64Array>(values: T, into: T): T {
  into.set(values);
  into.set(values, values.length);
  return into;
}

/** The correlated equilibria of one game. Call `close` when done. */
export class CorrelatedEquilibria {
  private readonly choices: Choices;
  private readonly matrix: Matrix;
  /** By column: the index of its profile in the whole game. */
  private readonly profileIndices: Float64Array;
  /** Kept from one distance to the next, which then starts from the last solution. */
  private distanceModel: Model | undefined;

  /** Throws `Unsolved` for a game whose size alone rules it out. */
  static checkEnumerable(actions: readonly number[]): void {
    if (profileCount(actions) > MAX_ENUMERATED) throw new Unsolved(tooLarge(actions));
  }

  /** Throws `Unsolved` if the game is too large. */
  constructor(
    private readonly highs: Highs,
    game: Game,
  ) {
    CorrelatedEquilibria.checkEnumerable(game.actions);
    this.choices = undominated(game);
    const counts = this.choices.map((own) => own.length);
    const swaps = counts.reduce((sum, count) => sum + count - 1, 0);
    if (profileCount(counts) * swaps > MAX_COEFFICIENTS) {
      const [needed, limit] = [profileCount(counts) * swaps, MAX_COEFFICIENTS].map((n) => n.toLocaleString("en-US"));
      throw new Unsolved(
        `${tooLarge(game.actions)} (${needed} coefficients without dominated actions; the limit is ${limit})`,
      );
    }
    this.matrix = incentives(game, this.choices, 1 + swaps);
    const strides = stridesOf(game.actions);
    this.profileIndices = this.matrix.welfare.map((_, column) =>
      this.profileOf(column).reduce((index, action, player) => index + action * strides[player], 0),
    );
  }

  /** Whether one distance after another is cheap. */
  get isQuick(): boolean {
    return this.matrix.rows <= MAX_SIMPLEX_ROWS;
  }

  extreme(which: "best" | "worst"): CorrelatedEquilibrium {
    const { welfare } = this.matrix;
    const model = this.createModel(welfare.map((value) => (which === "best" ? -value : value)));
    try {
      const chances = this.solve(model);
      const columns = [...chances.keys()].filter((column) => chances[column] > MIN_CHANCE);
      return {
        welfare: columns.reduce((sum, column) => sum + chances[column] * welfare[column], 0),
        support: columns
          .map((column) => ({ profile: this.profileOf(column), chance: chances[column] }))
          .sort((a, b) => b.chance - a.chance),
      };
    } finally {
      model.dispose();
    }
  }

  /**
   * The L1 distance from a distribution, given as counts by profile index, to the nearest correlated equilibrium. It is
   * 2 (1 − the mass that they share), so each chance is split into a part within the distribution's and the rest.
   */
  distance(counts: Float64Array, total: number): number {
    const columns = this.profileIndices.length;
    this.distanceModel ??= this.createModel(new Float64Array(2 * columns).fill(-1, 0, columns));
    const shares = this.profileIndices.map((index) => counts[index] / total);
    this.distanceModel.changeColsBounds({ kind: "range", from: 0, to: columns - 1 }, new Float64Array(columns), shares);
    const shared = this.solve(this.distanceModel).subarray(0, columns);
    return Math.max(0, 2 - 2 * shared.reduce((sum, chance) => sum + chance, 0));
  }

  close(): void {
    this.distanceModel?.dispose();
  }

  private profileOf(column: number): Profile {
    const counts = this.choices.map((own) => own.length);
    return profileAt(counts, column).map((place, player) => this.choices[player][place]);
  }

  /** Minimises the cost. With twice as many costs as columns, every column is there twice. */
  private createModel(colCost: Float64Array): Model {
    const { rows: numRows, height, welfare } = this.matrix;
    const numCols = colCost.length;
    let { indices, values } = this.matrix;
    if (numCols > welfare.length) {
      indices = twice(indices, new Int32Array(numCols * height));
      values = twice(values, new Float64Array(numCols * height));
    }
    const starts = Int32Array.from({ length: numCols + 1 }, (_, column) => column * height);
    const model = this.highs.createModel();
    const solver = this.isQuick ? "simplex" : "ipm";
    model.options.set({ solver, output_flag: false, presolve: "off", time_limit: TIME_LIMIT_S });
    model.passModel({
      ...{ numCols, numRows, colCost },
      colLower: new Float64Array(numCols),
      colUpper: new Float64Array(numCols).fill(1),
      rowLower: new Float64Array(numRows).fill(-this.highs.infinity).fill(1, 0, 1),
      rowUpper: new Float64Array(numRows).fill(1, 0, 1),
      matrix: { format: "csc", numRows, numCols, starts, indices, values },
    });
    return model;
  }

  private solve(model: Model): Float64Array {
    const { optimal, timeLimit } = this.highs.constants.modelStatus;
    model.zeroAllClocks();
    const { modelStatus } = model.run();
    if (modelStatus === optimal) return model.getSolution().colValue;
    const how = modelStatus === timeLimit ? `after ${TIME_LIMIT_S} s` : `with status ${modelStatus}`;
    throw new Unsolved(`the solver gave up on the linear program ${how}`);
  }
}
