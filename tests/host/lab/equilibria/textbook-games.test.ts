import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { CorrelatedEquilibria, loadSolver } from "../../../../host/lab/equilibria/correlated.js";
import { correlatedExtremes, priceOf } from "../../../../host/lab/equilibria/equilibria.js";
import { payoffsOf, profileAt, profileCount, stridesOf } from "../../../../host/radio/game/game.js";
import { enumerate, searchEquilibria } from "../../../../host/radio/game/pure-equilibria.js";

/** `cells` has every player's payoff for each profile, in the order of the profile index. */
function tableGame(actions, cells) {
  const strides = stridesOf(actions);
  return {
    actions,
    payoffs(player, profile, out) {
      const first = strides.reduce((sum, stride, other) => sum + (other === player ? 0 : stride * profile[other]), 0);
      for (const action of out.keys()) out[action] = cells[first + action * strides[player]][player];
    },
  };
}

function twoPlayers(...rows) {
  const cells = rows.map((row) => row.split(" ").map((cell) => cell.split(",").map(Number)));
  return tableGame([cells.length, cells[0].length], cells.flat());
}

// Chicken's first action is to swerve, and the dilemma's is to cooperate.
const CHICKEN = twoPlayers("6,6 2,7", "7,2 0,0");
const PENNIES = twoPlayers("1,-1 -1,1", "-1,1 1,-1");
const DILEMMA = twoPlayers("3,3 0,5", "5,0 1,1");
const SHAPLEY = twoPlayers("0,0 1,0 0,1", "0,1 0,0 1,0", "1,0 0,1 0,0");

const pure = (game) => enumerate(game).equilibria.map((index) => profileAt(game.actions, index).join(""));
const chances = ({ support }) =>
  Object.fromEntries(support.map(({ profile, chance }) => [profile.join(""), +chance.toFixed(6)]));

async function distances(game, ...distributions) {
  const set = new CorrelatedEquilibria(await loadSolver(), game);
  const total = (counts) => counts.reduce((sum, count) => sum + count);
  const found = distributions.map((counts) => +set.distance(Float64Array.from(counts), total(counts)).toFixed(6));
  set.close();
  return found;
}

describe("textbook games", () => {
  test("Chicken's best correlated equilibrium beats every Nash equilibrium", async () => {
    expect(pure(CHICKEN)).toEqual(["01", "10"]);
    expect(enumerate(CHICKEN).optimum.welfare).toBe(12);
    const { best, worst } = await correlatedExtremes(CHICKEN);
    expect(best.welfare).toBeCloseTo(10.5, 6);
    expect(chances(best)).toEqual({ "00": 0.5, "01": 0.25, "10": 0.25 });
    expect(worst.welfare).toBeCloseTo(7.2, 6);
    expect(chances(worst)).toEqual({ "01": 0.4, "10": 0.4, "11": 0.2 });
  });

  test("matching pennies has no pure equilibrium, and one correlated one", async () => {
    expect(pure(PENNIES)).toEqual([]);
    expect(searchEquilibria(PENNIES, Int32Array.of(0, 0), 200)).toEqual([]);
    const { best } = await correlatedExtremes(PENNIES);
    expect(Object.values(chances(best))).toEqual([0.25, 0.25, 0.25, 0.25]);
    expect(await distances(PENNIES, [1, 1, 1, 1], [1, 0, 0, 0], [1, 0, 0, 1])).toEqual([0, 1.5, 1]);
  });

  test("the prisoners both defect, at a price of 3", async () => {
    expect(pure(DILEMMA)).toEqual(["11"]);
    const { best, worst } = await correlatedExtremes(DILEMMA);
    expect([chances(best), chances(worst)]).toEqual([{ "11": 1 }, { "11": 1 }]);
    expect(priceOf(enumerate(DILEMMA).optimum.welfare, worst.welfare, true)).toMatchObject({ ratio: 3, loss: 4 });
    expect(await distances(DILEMMA, [1, 0, 0, 0], [1, 0, 0, 3])).toEqual([2, 0.5]);
  });

  test("Shapley's game can avoid its diagonal only by correlation", async () => {
    expect(pure(SHAPLEY)).toEqual([]);
    const { best, worst } = await correlatedExtremes(SHAPLEY);
    expect(best.welfare).toBeCloseTo(1, 6);
    expect(Object.keys(chances(best)).sort()).toEqual(["01", "02", "10", "12", "20", "21"]);
    expect(worst.welfare).toBeCloseTo(2 / 3, 6);
  });

  test("the distance to Chicken's set is to its nearest point", async () => {
    expect(await distances(CHICKEN, [1, 1, 1, 0], [1, 0, 0, 0], [0, 0, 0, 1], [0, 1, 0, 0])).toEqual([0, 1, 1.6, 0]);
  });

  test("there is no ratio unless the equilibrium's welfare is positive", () => {
    expect(priceOf(2, 0, true)).toEqual({ ratio: null, loss: 2, isExact: true });
    expect(priceOf(-1, -4, true)).toEqual({ ratio: null, loss: 3, isExact: true });
  });
});

test("in random games of three players, every answer meets its definition", async () => {
  const games = fc.array(fc.integer({ min: 1, max: 4 }), { minLength: 3, maxLength: 3 }).chain((actions) => {
    const cell = fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 3, maxLength: 3 });
    const size = profileCount(actions);
    return fc.array(cell, { minLength: size, maxLength: size }).map((cells) => tableGame(actions, cells));
  });
  const gain = (game, profile, player, to) =>
    payoffsOf(game, profile.with(player, to))[player] - payoffsOf(game, profile)[player];
  const holds = async (game) => {
    const moves = game.actions.flatMap((count, player) => [...Array(count).keys()].map((to) => [player, to]));
    const { equilibria, welfare } = enumerate(game);
    const stable = [...welfare.keys()].filter((index) =>
      moves.every(([player, to]) => gain(game, profileAt(game.actions, index), player, to) <= 0),
    );
    expect(equilibria.toSorted((a, b) => a - b)).toEqual(stable);
    const { best, worst } = await correlatedExtremes(game);
    for (const index of stable)
      expect(welfare[index]).toSatisfy((sum) => sum < best.welfare + 1e-6 && sum > worst.welfare - 1e-6);
    for (const [player, told] of moves) {
      for (const { support } of [best, worst]) {
        const draws = support.filter(({ profile }) => profile[player] === told);
        const gains = [...Array(game.actions[player]).keys()].map((to) =>
          draws.reduce((sum, { profile, chance }) => sum + chance * gain(game, profile, player, to), 0),
        );
        expect(Math.max(...gains)).toBeLessThan(1e-6);
      }
    }
  };
  await fc.assert(fc.asyncProperty(games, holds), { seed: 1, numRuns: 60 });
});
