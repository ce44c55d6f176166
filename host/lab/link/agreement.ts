// What it costs that a receiver has one radio: the same links, run with it and with one that hears everything.

import { compare } from "../../radio/comparison.js";
import type { FeedbackKind } from "../../radio/network.js";
import { builtInScenarios, cachedReader, loadScenario } from "../../scenarios/file.js";
import { confidence95, mean } from "../../support/statistics.js";

export const FEEDBACK_KINDS: readonly FeedbackKind[] = ["ack", "sinr"];
const RIVAL = "agility";

export interface AgreementSettings {
  /** Built-in names or files. Default: the set `link`. */
  readonly scenarios?: readonly string[];
  readonly runs: number;
  /** Run r, from 0, draws its network and its luck from seed + r. */
  readonly seed: number;
  readonly onProgress?: (done: number) => void;
}

/** The network's utility for each slot. */
interface Utilities {
  readonly singleRadio: number;
  readonly allHearing: number;
  /** `agility`, whose ends agree for free, and then by announcing. It does not keep to a share cap. */
  readonly rivalFree: number;
  readonly rivalAnnouncing: number;
}

export interface AgreementCost extends Utilities {
  readonly scenario: string;
  readonly feedback: FeedbackKind;
  /** singleRadio / allHearing, and half the width of its 95% confidence interval. */
  readonly kept: number;
  readonly keptCi95: number | null;
  /** The share of packets sent where the receiver was not listening. */
  readonly apartShare: number;
}

export interface AgreementStudy {
  readonly version: 1;
  readonly runs: number;
  readonly seed: number;
  readonly costs: readonly AgreementCost[];
}

type Trial = Utilities & Pick<AgreementCost, "apartShare">;

function summarise(trials: readonly Trial[]): Omit<AgreementCost, "scenario" | "feedback"> {
  const meanOf = (key: keyof Trial): number => mean(trials.map((trial) => trial[key]));
  const [singleRadio, allHearing] = [meanOf("singleRadio"), meanOf("allHearing")];
  const kept = singleRadio / allHearing;
  const keptCi95 = confidence95(trials.map((trial) => (trial.singleRadio - kept * trial.allHearing) / allHearing));
  const rivals = { rivalFree: meanOf("rivalFree"), rivalAnnouncing: meanOf("rivalAnnouncing") };
  return { singleRadio, allHearing, kept, keptCi95, apartShare: meanOf("apartShare"), ...rivals };
}

export async function studyAgreement(settings: AgreementSettings): Promise<AgreementStudy> {
  const { scenarios = builtInScenarios("link"), runs, seed: firstSeed, onProgress } = settings;
  const { read } = cachedReader();
  const costs: AgreementCost[] = [];
  for (const source of scenarios) {
    const { scenario, folder, network: named } = await loadScenario(source, { read });
    for (const feedback of FEEDBACK_KINDS) {
      const trials: Trial[] = [];
      for (let run = 0; run < runs; run++) {
        const seed = (firstSeed + run) >>> 0;
        const { network } = await loadScenario({ ...scenario, feedback, layoutSeed: seed }, { folder, read });
        const comparison = { strategies: ["adaptive", RIVAL], slots: scenario.slots, runs: 1, seed };
        const [single, announcing] = compare({ ...network, hasSingleRadios: true }, comparison);
        const [all, free] = compare({ ...network, hasSingleRadios: false }, comparison);
        const rivals = { rivalFree: free.meanUtility, rivalAnnouncing: announcing.meanUtility };
        trials.push({
          singleRadio: single.meanUtility,
          allHearing: all.meanUtility,
          apartShare: single.apartShare,
          ...rivals,
        });
        onProgress?.((costs.length + (run + 1) / runs) / (scenarios.length * FEEDBACK_KINDS.length));
      }
      costs.push({ scenario: named.name, feedback, ...summarise(trials) });
    }
  }
  return { version: 1, runs, seed: firstSeed, costs };
}
