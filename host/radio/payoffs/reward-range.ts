import { fromDb } from "../../support/units.js";
import { type ChannelModel, energiesUj, type Network } from "../network.js";
import { paysForDelivery } from "./earnings.js";

/** The scenario's reward range, or else the tightest that the utility and the link's own gains suggest. */
export function rewardRangeOf(network: Network, index: number, model: ChannelModel): readonly [number, number] {
  const { utility, links, noiseDbm, fading } = network;
  if (utility.rewardRange !== undefined) return utility.rewardRange;
  const { powersDbm, channels, rates } = links[index];
  const mostMw = fromDb(Math.max(...powersDbm));
  const costs = energiesUj(links[index]).map((energy) => utility.pricePerMw * energy);
  const [leastCost, mostCost] = [Math.min(...costs), Math.max(...costs)];
  if (paysForDelivery(network)) {
    return [-mostCost, Math.max(...costs.map((cost, mode) => rates[mode % rates.length].worth - cost))];
  }
  if (utility.shape === "capped") return [-mostCost, utility.capBits - leastCost];
  // The logarithm has no bounds: reach from an SINR of 1/16 to the link's best SNR, with room for a lucky fade.
  const bestGain = Math.max(...channels.map((channel) => model.gainLinear(index, index, channel)));
  const high = Math.log2(Math.max((mostMw * bestGain) / fromDb(noiseDbm), 1e-9)) + (fading ? 2 : 0.5);
  return [Math.min(-4, high - 8) - mostCost, high];
}
