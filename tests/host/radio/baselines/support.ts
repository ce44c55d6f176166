import { findStrategy } from "../../../../host/radio/strategies.js";

/** Three channels, levels of 2, 8 and 14 dBm, and the six spreading factors of LoRa from SF12 down. */
export const LORA = {
  ...{ channels: 3, levels: 3, actions: 54, powersDbm: [2, 8, 14], supplyMw: [150, 210, 290] },
  rates: [1319, 741, 371, 185, 103, 57].map((airtime, rate) => ({ minSinrDb: -20 + 2.5 * rate, worth: 1, airtime })),
  ...{ feedback: "sinr", utility: { shape: "delivery", pricePerMw: 2e-6 }, rewardRange: [-0.8, 1] },
  ...{ horizon: 0, seed: 1, senseMw: () => 1 },
};

/** What a strategy sends on a LoRa link with no fading. `snrAt0Dbm` is given the slot and the channel. */
export function sent(name, slots, snrAt0Dbm, context = LORA) {
  const policy = findStrategy(name).create(context);
  return Array.from({ length: slots }, (_, slot) => {
    const action = policy.select();
    const [channel, level, rate] = [Math.floor(action / 18), Math.floor(action / 6) % 3, action % 6];
    const snrDb = snrAt0Dbm(slot, channel) + context.powersDbm[level];
    const delivered = snrDb >= context.rates[rate].minSinrDb;
    const reward =
      Number(delivered) - context.utility.pricePerMw * context.supplyMw[level] * context.rates[rate].airtime;
    policy.feedback?.(action, {
      reward,
      delivered,
      sinrDb: delivered && context.feedback === "sinr" ? snrDb : Number.NaN,
    });
    return { channel, mode: `SF${12 - rate} ${context.powersDbm[level]} dBm`, delivered, reward };
  });
}

export function shareOf(items, predicate) {
  return items.filter(predicate).length / items.length;
}
