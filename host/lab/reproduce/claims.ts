// The paper's claims, each with a test and a verdict from the evidence.

import { counted } from "../report/wording.js";
import {
  type Evidence,
  equilibriumChance,
  FIVE_PAIRS,
  keptShare,
  longestOf,
  meanOf,
  outcomesOf,
  TWO_PAIRS,
} from "./evidence.js";
import { LEARNERS, type Learner, VARIANT } from "./experiments.js";
import { drawnNetworks, fivePairFindings } from "./five-pairs.js";
import { PRINTED_BERTS } from "./printed-berts.js";
import { type Finding, NAMES, NEAR, percent } from "./verdict.js";

export interface Claim extends Finding {
  /** Whether the verdict is "held". */
  readonly held: boolean;
}

/** A claim that is tried on the network that the paper states, or that one counterexample refutes. */
type Test = Omit<Claim, "verdict">;

/** With no minus sign on a zero. */
export function twoPlaces(value: number): string {
  return (+value.toFixed(2)).toFixed(2);
}

function listed(values: readonly number[]): string {
  return values.map(twoPlaces).join(", ");
}

function lateUtility(evidence: Evidence, network: string, strategy: string): number {
  return meanOf(longestOf(evidence, network, strategy), (result) => result.lateUtility);
}

function equilibriumClaims({ twoPairs, census }: Evidence): Test[] {
  const { count, equilibria } = twoPairs.pureNash;
  const first = equilibria[0]?.actions
    .map(({ channel, powerDbm }) => `(C${channel}, P${powerDbm > 0 ? 2 : 1})`)
    .join(" and ");
  const { networks, severalEquilibria, noEquilibrium, optimumIsUnstable, uniqueWithoutInterference } = census;
  return [
    {
      id: "two-pairs-equilibrium",
      source: "VII-A",
      claim: "The two pairs' one pure Nash equilibrium is (C1, P2) and (C2, P2)",
      measured: `${count} found; the best is ${first ?? "none"}`,
      held: count === 1 && first === "(C1, P2) and (C2, P2)",
    },
    {
      id: "unique-equilibrium",
      source: "Prop. 1",
      claim: "With steady gains there is exactly one equilibrium",
      measured: `Of ${networks} five-pair networks, ${severalEquilibria} have several pure ones and ${noEquilibrium} none. In ${optimumIsUnstable} the optimum is not one`,
      held: severalEquilibria + noEquilibrium === 0,
    },
    {
      id: "unique-without-interference",
      source: "Prop. 2",
      claim: "Without interference the one equilibrium is the optimum",
      measured: `So in ${uniqueWithoutInterference} of ${networks} five-pair networks`,
      held: uniqueWithoutInterference === networks,
    },
  ];
}

function nearOptimum(evidence: Evidence, network: string, learner: Learner): Pick<Test, "measured" | "held"> {
  const [own, optimum, uniform] = [learner, "optimum", "uniform"].map((name) => lateUtility(evidence, network, name));
  const closed = (own - uniform) / (optimum - uniform);
  return {
    measured: `Last quarter ${own.toFixed(2)}: ${percent(closed)} of the way from uniform's ${uniform.toFixed(2)} to the optimum's ${optimum.toFixed(2)} (needs ${percent(NEAR)})`,
    held: closed >= NEAR,
  };
}

function learnerClaims(evidence: Evidence, learner: Learner): Test[] {
  const byHorizon = outcomesOf(evidence, TWO_PAIRS, learner);
  const longest = longestOf(evidence, TWO_PAIRS, learner);
  const falls = (figure: "epsilon" | "distance"): Pick<Test, "measured" | "held"> => {
    const values = byHorizon.map((outcome) => meanOf(outcome, (result) => result[figure]));
    return {
      measured: `Two pairs: ${listed(values)} as the horizon grows tenfold (must fall each time, and halve in all)`,
      held:
        values.every((value, index) => index === 0 || value < values[index - 1]) &&
        values[values.length - 1] <= values[0] / 2,
    };
  };
  const chance = meanOf(longest, equilibriumChance);
  const name = NAMES[learner];
  return [
    {
      id: `${learner}-regret`,
      source: learner === "bewas" ? "Prop. 3" : "Prop. 5",
      claim: `${name}'s internal regret for each slot vanishes`,
      ...falls("epsilon"),
    },
    {
      id: `${learner}-distance`,
      source: "Thm. 1",
      claim: `${name}'s distance to the correlated equilibria vanishes`,
      ...falls("distance"),
    },
    {
      id: `${learner}-mixed-strategies`,
      source: "VII-A",
      claim: `Under ${name} both users settle on the equilibrium`,
      measured: `Its probability is ${chance.toFixed(3)} after ${counted(longest.slots, "slot")} (needs ${NEAR})`,
      held: chance >= NEAR,
    },
    {
      id: `${learner}-two-pairs`,
      source: "VII-A",
      claim: `Two pairs: ${name} reaches the optimum`,
      ...nearOptimum(evidence, TWO_PAIRS, learner),
    },
  ];
}

/** The text as printed, against the reading that the core takes or offers. */
function printedClaims(evidence: Evidence): Test[] {
  const schedule = longestOf(evidence, TWO_PAIRS, "bewas", VARIANT.printedSchedule);
  const anytime = longestOf(evidence, TWO_PAIRS, "bewas", VARIANT.anytime);
  const [never, always] = [schedule, anytime].map((each) => meanOf(each, equilibriumChance));
  const [minus, plus] = [VARIANT.printedSign, ""].map((variant) =>
    outcomesOf(evidence, FIVE_PAIRS, "bfpls", variant).map((each) => meanOf(each, (result) => result.epsilon)),
  );
  const [reversed, berts, uniform] = [PRINTED_BERTS.name, "berts", "uniform"].map((name) =>
    meanOf(longestOf(evidence, TWO_PAIRS, name), (result) => result.meanUtility),
  );
  const slots = counted(schedule.slots, "slot");
  return [
    {
      id: "bewas-printed-schedule",
      source: "Prop. 4",
      claim: "NR-BEWAS learns with no horizon, on the printed schedule",
      measured: `The equilibrium's probability is ${never.toFixed(3)} after ${slots} (needs 0.5; uniform has 0.25). With bewasAnytime, ${always.toFixed(3)}`,
      held: never >= 0.5,
    },
    {
      id: "bfpls-printed-sign",
      source: "Alg. 2",
      claim: "NR-BFPLS's internal regret vanishes with the confidence term subtracted, as printed",
      measured: `Five pairs: ${listed(minus)} as the horizon grows tenfold (must halve in all). With the term added, ${listed(plus)}`,
      held: minus[minus.length - 1] <= minus[0] / 2,
    },
    {
      id: "berts-printed-sign",
      source: "VI",
      claim: "BERTS works with its regret as printed",
      measured: `Utility ${twoPlaces(reversed)} (must beat uniform's ${uniform.toFixed(2)}). With the sign reversed, ${berts.toFixed(2)}`,
      held: reversed > uniform,
    },
  ];
}

function bertsClaims(evidence: Evidence): Test[] {
  const [tight, paper, loose] = ["ρ = 0.08", "", "ρ = 0.32"].map((variant) =>
    longestOf(evidence, TWO_PAIRS, "berts", variant),
  );
  const nashShare = meanOf(paper, ({ berts }) => berts?.nashShare);
  const kept = [tight, paper, loose].map((outcome) => meanOf(outcome, keptShare));
  const [utility, looseUtility] = [paper, loose].map((outcome) => meanOf(outcome, (result) => result.meanUtility));
  return [
    {
      id: "berts-nash",
      source: "VI",
      claim: "BERTS plays an approximate Nash equilibrium almost all the time",
      measured: `Within ρ of one in ${percent(nashShare)} of periods (needs ${percent(NEAR)})`,
      held: nashShare >= NEAR,
    },
    {
      id: "berts-threshold",
      source: "VII-A",
      claim: "A larger ρ shortens BERTS's search, but can lose utility",
      measured: `At ρ = 0.08, 0.16 and 0.32 it searches in ${kept.map((share) => percent(1 - share)).join(", ")} of periods. Utility goes from ${utility.toFixed(2)} to ${looseUtility.toFixed(2)} at the last`,
      held: kept[0] < kept[1] && kept[1] < kept[2] && looseUtility < utility,
    },
  ];
}

export function judgeClaims(evidence: Evidence): Claim[] {
  const tests = [
    ...equilibriumClaims(evidence),
    ...LEARNERS.toReversed().flatMap((learner) => learnerClaims(evidence, learner)),
    ...printedClaims(evidence),
    ...bertsClaims(evidence),
  ];
  return [
    ...tests.map((test): Claim => ({ ...test, verdict: test.held ? "held" : "not held" })),
    ...fivePairFindings(drawnNetworks(evidence)).map((finding) => ({ ...finding, held: finding.verdict === "held" })),
  ];
}
