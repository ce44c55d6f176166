import { expect } from "vitest";
import { airbandit } from "../../../support/cli.js";

/** The bandits that see a bare reward and detect no change. */
export const PLAIN_BANDITS = [
  "epsilon-greedy",
  "epsilon-recency",
  "ucb1",
  "thompson",
  "thompson-fading",
  "exp3",
  "tsallis-inf",
];

export function jsonOf(...args) {
  const { status, stdout, stderr } = airbandit([...args, "--json"]);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}
