import { expect, it } from "vitest";
import { loadCore } from "../../../../host/core/modules.js";
import { ACK_LOST, ACKED, everyPattern, IDLE, LOST, meetingSlots, Pair, worstSlotsToMeet } from "./pair.js";

const BANDS = [
  { name: "3 channels", channels: 3 },
  { name: "4 channels, one barred", channels: 4, barred: 1 },
  { name: "4 channels under a cap", channels: 4, options: { channelShare: 1 / 3 } },
  { name: "2 channels and 3 rates", channels: 2, rates: 3, feedback: "sinr" },
  { name: "2 channels with rate 0 barred", channels: 2, rates: 3, lowestRate: 1 },
];

function settledPair({ barred, lowestRate = 0, ...settings }) {
  const pair = new Pair(loadCore("portable"), settings);
  if (barred !== undefined) pair.node.limitChannel(barred, -1);
  for (let channel = 0; lowestRate > 0 && channel < settings.channels; channel++)
    pair.node.limitRate(channel, 0, false);
  pair.slotsToMeet(ACKED, meetingSlots(settings));
  return pair;
}

/** Checks small bands over every pattern of so many slots. */
export function checkEveryPattern({ meetingDepth, blameDepth }) {
  it.each(BANDS)(
    `meets within the bound after any ${meetingDepth} slots, whatever is lost meanwhile: $name`,
    (band) => {
      const pair = settledPair(band);
      const bound = meetingSlots(band);
      const late = [];
      everyPattern(pair, [ACKED, LOST, ACK_LOST], meetingDepth, (pattern) => {
        const back = pair.bookmark();
        for (let working = 0; working < band.channels; working++) {
          if (working === band.barred) continue;
          back();
          // The least that counts as working: at full power and the most robust rate, and at nothing else.
          const works = ({ channel, level, rate }) =>
            channel === working && level === 1 && rate === (band.lowestRate ?? 0);
          if (worstSlotsToMeet(pair, works, bound) > bound) late.push({ pattern, working });
        }
      });
      expect(late.slice(0, 3)).toEqual([]);
    },
  );

  it.each(BANDS)(`blames no more misses than the receiver was there for, in any ${blameDepth} slots: $name`, (band) => {
    const pair = settledPair(band);
    const overblamed = [];
    let mostBlamed = 0;
    everyPattern(pair, [ACKED, LOST, ACK_LOST, IDLE], blameDepth, (pattern) => {
      const { lostPackets } = pair.node.diagnostics();
      mostBlamed = Math.max(mostBlamed, lostPackets);
      if (lostPackets > pair.missesTogether) overblamed.push(pattern);
    });
    expect(overblamed.slice(0, 3)).toEqual([]);
    expect(mostBlamed).toBeGreaterThanOrEqual(3);
  });
}
