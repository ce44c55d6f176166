import { expect, it } from "vitest";
import { loadCore } from "../../../../host/core/modules.js";
import { Random } from "../../../../host/support/random.js";
import { ACKED, meetingSlots, Pair, worstSlotsToMeet } from "./pair.js";
import { SpecifiedReceiver } from "./specified-receiver.js";

it.each([
  [1, 1],
  [3, 1],
  [16, 1],
  [8, 6],
  [37, 4],
  [256, 16],
])("a receiver of %i channels and %i rates does as docs/link.md says", (channels, rates) => {
  const random = new Random(channels);
  const settings = { channels, rates, linkId: random.below(2 ** 31) };
  const [receiver, specified] = [loadCore().openReceiver(settings), new SpecifiedReceiver(settings)];
  let taken = 0;
  for (let round = 0; round < 400; round++) {
    for (let slots = Math.ceil(2 ** random.between(0, round === 0 ? 12 : 8)); slots > 0; slots--) {
      if (receiver.listen() !== specified.listen()) expect.fail(`round ${round}, header ${specified.header}`);
    }
    // Most are of this version and length, and half have a pace of 0.
    const any = random.below(2 ** (round % 8 === 0 ? 31 : specified.bits));
    const header = round % 8 === 0 ? any : (any & ~(round % 2 === 0 ? 3 : 0xe3)) | 1;
    const isTaken = receiver.heard(header);
    expect(isTaken).toBe(specified.heard(header));
    taken += Number(isTaken);
  }
  expect(taken).toBeGreaterThan(50);
});

it("every header of a band of 3 channels is refused, or delays the ends by no more than the bound", () => {
  const pair = new Pair(loadCore("portable"), { channels: 3 });
  pair.run(20, ACKED);
  const byPace = Array.from({ length: 8 }, () => []);
  for (let header = 0; header < 2 ** 21; header++) {
    if (!pair.receiver.heard(header)) continue;
    // The slower paces differ only in the length of a beat, so a sample of them will do.
    const pace = (header >> 5) & 7;
    if (pace === 0 || header % 97 === 0) byPace[pace].push(pair.receiverBytes().slice());
    pair.receiver.listen();
  }
  expect(byPace[0]).toHaveLength(7 * 4 * 3 * 3 ** 4);
  const back = pair.bookmark();
  for (const [pace, states] of byPace.entries()) {
    back();
    const bound = meetingSlots({ channels: 3, pace });
    expect(worstSlotsToMeet(pair, ({ channel }) => channel === 2, bound, states)).toBeLessThanOrEqual(bound);
  }
});
