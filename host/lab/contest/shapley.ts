// Shapley's game: each of two players has three actions, and earns 1 for playing the one after the other's, else 0. It
// has no pure equilibrium, so best replies go round for ever.

import { ONE_RATE } from "../../radio/network.js";
import type { PolicyContext, Strategy } from "../../radio/policy.js";
import { RegretLedger } from "../../radio/regret.js";
import { subSeed } from "../../support/random.js";

const ACTIONS = 3;
/** By the other's action: what each of one's own pays. */
const PAYOFFS = [0, 1, 2].map((other) =>
  Float64Array.from([0, 1, 2], (own) => (own === (other + 1) % ACTIONS ? 1 : 0)),
);

function contextFor(slots: number, seed: number): PolicyContext {
  return {
    ...{ channels: ACTIONS, levels: 1, actions: ACTIONS, powersDbm: [0], horizon: slots, seed },
    ...{ supplyMw: [1], rates: ONE_RATE },
    feedback: "reward",
    utility: { shape: "log", pricePerMw: 0, capBits: 0, form: "stationary", noiseStd: 0 },
    rewardRange: [0, 1],
    options: {},
    senseMw: (): number => 0,
  };
}

/** The larger of the two players' internal regrets for each slot, when both follow the strategy. */
export function shapleyInternalRegret(strategy: Strategy, slots: number, seed: number): number {
  const players = [0, 1].map((player) => ({
    policy: strategy.create(contextFor(slots, subSeed(seed, "player", player))),
    ledger: new RegretLedger(ACTIONS),
  }));
  for (let slot = 0; slot < slots; slot++) {
    const actions = players.map(({ policy }) => policy.select());
    for (const [player, { policy, ledger }] of players.entries()) {
      const payoffs = PAYOFFS[actions[1 - player]];
      const reward = payoffs[actions[player]];
      ledger.record(actions[player], payoffs, payoffs);
      policy.feedback?.(actions[player], { reward, sinrDb: Number.NaN, delivered: reward > 0 });
    }
  }
  for (const { policy } of players) policy.close?.();
  return Math.max(...players.map(({ ledger }) => ledger.internal)) / slots;
}
