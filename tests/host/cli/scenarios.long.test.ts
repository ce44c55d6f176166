import { describe, expect, it } from "vitest";
import { simulate } from "../../../host/index.js";
import { builtInScenarios } from "../../../host/scenarios/built-in.js";
import { airbandit } from "../../support/cli.js";
import { scenarioFiles } from "../../support/scenarios.js";

const { save } = scenarioFiles();

describe("airbandit scenarios", () => {
  it("lists the built-in ones", () => {
    const { scenarios } = JSON.parse(airbandit(["scenarios", "--json"]).stdout);
    expect(scenarios.map(({ name }) => name)).toEqual(builtInScenarios());
    expect(airbandit(["scenarios"]).stdout).toMatch(/^two-pairs +2 +2 +The paper's/m);
  });

  it("prints one that simulates as the original does", async () => {
    const copy = save("office.yaml", airbandit(["scenarios", "office"]).stdout);
    const settings = { slots: 50, runs: 1, strategies: ["uniform"] };
    expect(await simulate(copy, settings)).toEqual(await simulate("office", settings));
  });

  it("suggests a name", () => {
    expect(airbandit(["scenarios", "ofice"])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('mean "office"'),
    });
  });
});
