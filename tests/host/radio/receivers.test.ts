import { expect, it } from "vitest";
import { simulate } from "../../../host/scenarios/simulate.js";
import { UNIT_LINK } from "../../support/scenarios.js";

const LINK = { ...UNIT_LINK, channels: 8, powersDbm: [10], utility: { shape: "delivery", pricePerMw: 0.01 } };
const run = async (keys, strategy) =>
  (await simulate({ ...LINK, ...keys }, { strategies: [strategy], slots: 600, runs: 1 })).results[0];

it.each(["bewas", "thompson"])(
  "with one radio, what %s sends apart is lost, and counts as regret",
  async (strategy) => {
    const lossy = { impairments: { ackLoss: 0.3 } };
    expect(await run(lossy, strategy)).toMatchObject({ deliveryRatio: 1, apartShare: 0, longestOutageSlots: 0 });
    const { apartShare, ...single } = await run({ ...lossy, receiver: "single" }, strategy);
    expect(apartShare).toBeGreaterThan(0.01);
    expect(single.longestOutageSlots).toBeGreaterThan(0);
    expect(single).toMatchObject({
      deliveryRatio: expect.closeTo(1 - apartShare, 9),
      meanUtility: expect.closeTo(0.9 - apartShare, 9),
      slotRegret: expect.closeTo(apartShare, 9),
      externalRegret: expect.closeTo(apartShare, 9),
    });
  },
);

it("the ends keep in step through slots with nothing to send", async () => {
  const { deliveryRatio } = await run({ receiver: "single", links: [{ dutyCycle: 0.1, joinSlot: 7 }] }, "adaptive");
  expect(deliveryRatio).toBeGreaterThan(0.8);
});
