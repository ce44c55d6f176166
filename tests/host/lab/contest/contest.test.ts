import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { holdContest } from "../../../../host/lab/contest/contest.js";
import { loadScenario } from "../../../../host/scenarios/file.js";
import { simulate } from "../../../../host/scenarios/simulate.js";
import { confidence95, mean } from "../../../../host/support/statistics.js";
import { airbandit, scratchFolder } from "../../../support/cli.js";

const folder = scratchFolder();

describe("the contest", () => {
  it("gives the simulator's own figures, with intervals, and a mean for each set", async () => {
    const strategies = ["scan", "fixed", "uniform"];
    const contest = await holdContest({
      scenarios: ["office", "overload", "steady-ack"],
      strategies,
      slots: 200,
      runs: 3,
      seed: 5,
    });
    const { scenario } = await loadScenario("office");
    const runs = await Promise.all(
      [5, 6, 7].map(
        async (seed) =>
          (await simulate({ ...scenario, layoutSeed: seed }, { strategies, slots: 200, runs: 1, seed })).results,
      ),
    );
    const of = (index, figure) => runs.map((results) => results[index][figure]);
    const [office, overload, steady] = contest.scenarios;
    const [own, uniform] = [of(0, "slotRegret"), of(2, "slotRegret")];
    const ratio = mean(own) / mean(uniform);
    expect(office.scores.scan).toBeCloseTo(100 * ratio, 9);
    const residuals = own.map((regret, run) => regret - ratio * uniform[run]);
    expect(office.scoresCi95.scan).toBeCloseTo((100 * confidence95(residuals)) / mean(uniform), 9);
    expect(office.scoresCi95.uniform).toBeCloseTo(0, 9);
    expect(office.utilities.fixed).toBeCloseTo(mean(of(1, "meanUtility")), 9);
    const gaps = runs.map(([scan, fixed]) => fixed.meanUtility - scan.meanUtility);
    expect(office.utilityGapsCi95.fixed).toBeCloseTo(confidence95(gaps), 9);
    expect(contest.groups.map(({ name, meanScores }) => [name, meanScores.scan])).toEqual([
      ["ideal", expect.closeTo((office.scores.scan + steady.scores.scan) / 2, 9)],
      ["hardware", expect.closeTo(overload.scores.scan, 9)],
    ]);
  });
});

describe("airbandit contest", () => {
  it("scores uniform play 100, and prints a table", () => {
    const { stdout } = airbandit(["contest", "two-pairs", "--strategy", "uniform,fixed", "--slots", "200"]);
    expect(stdout).toMatch(/^two-pairs +100\.0 +0\.0$/m);
    expect(stdout).toMatch(/^fixed +0\.0 ±0\.0$/m);
  });

  it("names the best rival of each set", () => {
    const flags = ["--strategy", "adaptive,fixed,uniform", "--slots", "200", "--runs", "1"];
    const { stdout } = airbandit(["contest", "steady-ack", "overload", ...flags]);
    expect(stdout).toMatch(/^In the set ideal it is 0\.\d\d of that of the best there, fixed\.$/m);
    expect(stdout).toMatch(/^In the set hardware it is 0\.\d\d of that of the best there, uniform\.$/m);
  });

  it.each([
    ["links: [{ strategy: fixed }]\nchannels: 2\npowersDbm: [0]", "fixed", "a link has a strategy of its own"],
    ["links: 1\nchannels: 1\npowersDbm: [0]", "fixed", "nothing to score"],
    // This one is met only in a worker.
    ["links: 1\nchannels: 2\npowersDbm: [0]\noptions: { bertsPeriodSlots: 1 }", "berts", "bertsPeriodSlots"],
  ])("refuses a scenario that cannot be scored", (text, strategy, cause) => {
    writeFileSync(join(folder, "odd.yaml"), text);
    const { status, stderr } = airbandit([
      "contest",
      join(folder, "odd.yaml"),
      "--strategy",
      strategy,
      "--slots",
      "50",
    ]);
    expect(stderr).toMatch(new RegExp(`^error: .*${cause}`, "m"));
    expect(status).toBe(2);
  });
});
