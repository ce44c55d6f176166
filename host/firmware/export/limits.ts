import { MAX_CHANNELS, MAX_MODES, MAX_RATES, STRATEGIES, type StrategyName } from "../../core/abi.js";
import { InputError } from "../../support/errors.js";

type Size = Readonly<Record<"channels" | "levels" | "rates", number>>;

/** Refuses a size that one of the strategies cannot hold, and says which limit it passes. */
export function checkLimits({ channels, levels, rates }: Size, strategies: readonly StrategyName[]): void {
  const counts = {
    channels: [channels, MAX_CHANNELS],
    rates: [rates, MAX_RATES],
    "levels times rates": [levels * rates, MAX_MODES],
  };
  for (const [name, [count, most]] of Object.entries(counts)) {
    if (count > most) throw new InputError(`${name} may be at most ${most}, not ${count}`);
  }
  const actions = channels * levels * rates;
  const small = strategies.find((name) => actions > STRATEGIES[name].maxActions);
  if (small === undefined) return;
  const size = `${channels} channels at ${levels} levels${rates > 1 ? ` and ${rates} rates` : ""}`;
  throw new InputError(
    `${size} are ${actions} actions, and a node holds at most ${STRATEGIES[small].maxActions} with ${small}`,
  );
}
