import { expect, it } from "vitest";
import { studyAgreement } from "../../../../host/lab/link/agreement.js";
import { mean } from "../../../../host/support/statistics.js";
import { airbandit } from "../../../support/cli.js";

const OWN_TARGETS = ["link-capped", "link-lossy-bursts", "link-room", "link-sparse"];

it("keeps nearly all that an all-hearing receiver gives, and beats agility whose ends agree for free", async () => {
  const { costs } = await studyAgreement({ runs: 10, seed: 5000 });
  const plain = costs.filter(({ scenario }) => !OWN_TARGETS.includes(scenario));
  expect(costs.filter(({ kept }) => kept < 0.9)).toEqual([]);
  expect(mean(plain.map(({ kept }) => kept))).toBeGreaterThan(0.97);
  expect(plain.filter(({ singleRadio, rivalFree }) => singleRadio <= rivalFree)).toEqual([]);
  // The comparison is a real one: with one radio, the ends are sometimes apart.
  expect(mean(costs.map(({ apartShare }) => apartShare))).toBeGreaterThan(0);
});

it("prints a row for each kind of feedback, or JSON", () => {
  expect(airbandit(["link", "link-start", "--runs", "2"]).stdout).toMatch(/link-start +ack .*\nlink-start +sinr /);
  const { version, costs } = JSON.parse(airbandit(["link", "link-start", "--runs", "1", "--json"]).stdout);
  expect([version, costs.length, costs[0].keptCi95]).toEqual([1, 2, null]);
});
