// The paper's claims on its five pairs. It gives no gains, so each claim is tried on several drawn networks.

import { type Evidence, FIVE_PAIRS, meanOf, outcomesOf } from "./evidence.js";
import { drawnVariant, LEARNERS, type Learner } from "./experiments.js";
import { type Finding, NAMES, NEAR, percent, type Verdict } from "./verdict.js";

/** What the strategies earned on one drawn network. Utilities are the network's sum for each slot. */
export interface DrawnNetwork {
  readonly layoutSeed: number;
  /** Of its best correlated equilibrium: the most that learners without internal regret can earn in the long run. */
  readonly bestEquilibrium: number;
  /** By strategy, in the last quarter of the longest horizon. */
  readonly lateUtility: Readonly<Record<string, number>>;
  /** By learner, at the horizon before the longest and then at the longest. */
  readonly learners: Readonly<Record<Learner, readonly { meanUtility: number; lateUtility: number }[]>>;
}

export function drawnNetworks(evidence: Evidence): DrawnNetwork[] {
  return evidence.bestEquilibria.map((bestEquilibrium, index) => {
    const layoutSeed = index + 1;
    const variant = drawnVariant(layoutSeed);
    // The longest horizon of a strategy comes last, and so is the one that stays.
    const late = evidence.outcomes
      .filter((outcome) => outcome.variant === variant)
      .map((outcome) => [outcome.strategy, meanOf(outcome, (result) => result.lateUtility)]);
    const byHorizon = (learner: Learner): DrawnNetwork["learners"][Learner] =>
      outcomesOf(evidence, FIVE_PAIRS, learner, variant).map((outcome) => ({
        meanUtility: meanOf(outcome, (result) => result.meanUtility),
        lateUtility: meanOf(outcome, (result) => result.lateUtility),
      }));
    const learners = { bfpls: byHorizon("bfpls"), bewas: byHorizon("bewas") };
    return { layoutSeed, bestEquilibrium, lateUtility: Object.fromEntries(late), learners };
  });
}

/** A learner that is short of a bar may yet pass it, if it is still rising and some equilibrium lies above the bar. */
function reaches({ learners, bestEquilibrium }: DrawnNetwork, learner: Learner, bar: number): Verdict {
  const [shorter, longest] = learners[learner].map(({ lateUtility }) => lateUtility);
  if (longest >= bar) return "held";
  return longest > shorter && bestEquilibrium >= bar ? "inconclusive" : "not held";
}

function unanimous(verdicts: readonly Verdict[]): Verdict {
  return verdicts.every((verdict) => verdict === verdicts[0]) ? verdicts[0] : "inconclusive";
}

function range(values: readonly number[]): string {
  return `${percent(Math.min(...values))} to ${percent(Math.max(...values))}`;
}

export function fivePairFindings(networks: readonly DrawnNetwork[]): Finding[] {
  const judged = (
    figures: string,
    verdictOn: (network: DrawnNetwork) => Verdict,
  ): Pick<Finding, "measured" | "verdict"> => {
    const verdicts = networks.map(verdictOn);
    const [held, open, failed] = ["held", "inconclusive", "not held"].map(
      (kind) => verdicts.filter((verdict) => verdict === kind).length,
    );
    return {
      measured: `${figures}. Of ${networks.length} networks it holds on ${held} and fails on ${failed}${open > 0 ? `; on ${open} the horizon decides` : ""}`,
      verdict: unanimous(verdicts),
    };
  };
  const closed = (name: string): string =>
    range(networks.map(({ lateUtility: late }) => (late[name] - late.uniform) / (late.optimum - late.uniform)));

  const findings = [
    ...LEARNERS.map((learner) => ({
      id: `${learner}-five-pairs`,
      claim: `Five pairs: ${NAMES[learner]} reaches the optimum`,
      ...judged(
        `The last quarter is ${closed(learner)} of the way from uniform to the optimum (needs ${percent(NEAR)})`,
        (network) => {
          const { uniform, optimum } = network.lateUtility;
          return reaches(network, learner, uniform + NEAR * (optimum - uniform));
        },
      ),
    })),
    {
      id: "bfpls-faster",
      claim: "NR-BFPLS converges faster than NR-BEWAS",
      ...judged(
        "It must earn more over the whole run, at both of the longest horizons",
        ({ learners: { bfpls, bewas } }) =>
          unanimous(
            bfpls.map(({ meanUtility }, horizon) => (meanUtility > bewas[horizon].meanUtility ? "held" : "not held")),
          ),
      ),
    },
    {
      id: "no-collision-poor",
      claim: "Avoiding collisions does poorly with more users than channels",
      ...judged(
        `It earns ${range(networks.map(({ lateUtility: late }) => late["no-collision"] / late.optimum))} of the optimum (must be under ${percent(NEAR)})`,
        ({ lateUtility: late }) => (late["no-collision"] < NEAR * late.optimum ? "held" : "not held"),
      ),
    },
    {
      id: "greedy-inferior",
      claim: "The greedy strategies end up behind both learners",
      ...judged(
        `Of the way from uniform to the optimum: ${["greedy", "epsilon-greedy", ...LEARNERS].map((name) => `${name} ${closed(name)}`).join(", ")}`,
        (network) => {
          const bar = Math.max(network.lateUtility.greedy, network.lateUtility["epsilon-greedy"]);
          const verdicts = LEARNERS.map((learner) => reaches(network, learner, bar));
          return verdicts.includes("not held") ? "not held" : unanimous(verdicts);
        },
      ),
    },
  ];
  return findings.map((finding) => ({ ...finding, source: "VII-B" }));
}
