import { expect, test } from "vitest";
import { fivePairFindings } from "../../../../host/lab/reproduce/five-pairs.js";

/** Uniform play earns 0 and the optimum 10, so the bar for reaching it is 9. A learner's pair is its two horizons. */
function network({ bfpls = [8, 9.5], bewas = [7, 9.2], greedy = 5, bestEquilibrium = 9.8 } = {}) {
  const byHorizon = (utilities) => utilities.map((utility) => ({ meanUtility: utility, lateUtility: utility }));
  const others = { uniform: 0, optimum: 10, greedy, "epsilon-greedy": 4, "no-collision": 3 };
  return {
    bestEquilibrium,
    lateUtility: { ...others, bfpls: bfpls[1], bewas: bewas[1] },
    learners: { bfpls: byHorizon(bfpls), bewas: byHorizon(bewas) },
  };
}

test.each([
  ["bfpls-five-pairs", "held", "it passes the bar everywhere", [{}, {}]],
  ["bfpls-five-pairs", "not held", "it has stalled everywhere", [{ bfpls: [8, 8] }, { bfpls: [7, 6] }]],
  ["bfpls-five-pairs", "not held", "no equilibrium is above the bar", [{ bfpls: [6, 8], bestEquilibrium: 8.5 }]],
  ["bfpls-five-pairs", "inconclusive", "it is rising towards an equilibrium above the bar", [{ bfpls: [6, 8] }]],
  ["bfpls-five-pairs", "inconclusive", "the networks disagree", [{}, { bfpls: [8, 8] }]],
  ["bfpls-faster", "held", "it leads at both horizons", [{}]],
  ["bfpls-faster", "inconclusive", "the horizons disagree", [{ bewas: [8.5, 9] }]],
  ["greedy-inferior", "held", "both learners are ahead", [{}]],
  ["greedy-inferior", "inconclusive", "one learner may yet pass", [{ greedy: 9.4 }]],
  ["greedy-inferior", "not held", "greedy is above every equilibrium", [{ greedy: 9.9 }]],
])("%s is %s when %s", (id, verdict, _, networks) => {
  expect(fivePairFindings(networks.map(network)).find((finding) => finding.id === id).verdict).toBe(verdict);
});
