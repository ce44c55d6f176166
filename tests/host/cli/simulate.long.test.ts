import { describe, expect, it } from "vitest";
import { simulate } from "../../../host/index.js";
import { airbandit } from "../../support/cli.js";
import { scenarioFiles } from "../../support/scenarios.js";

const { folder, save } = scenarioFiles();
const SHORT = { slots: 300, runs: 2, strategies: ["adaptive", "uniform"] };

describe("airbandit simulate", () => {
  const flags = ["--slots", "300", "--runs", "2", "--strategy", "adaptive,uniform"];

  it("prints what the library returns as JSON, with the network's utility the sum of the links'", async () => {
    const { status, stdout } = airbandit(["simulate", "office", ...flags, "--json"]);
    const printed = JSON.parse(stdout);
    expect(status).toBe(0);
    expect(printed).toMatchObject(await simulate("office", SHORT));
    for (const { meanUtility, links } of printed.results) {
      expect(meanUtility).toBeCloseTo(
        links.reduce((sum, link) => sum + link.meanUtility, 0),
        10,
      );
    }
  });

  it("prints a table", () => {
    expect(airbandit(["simulate", ...flags]).stdout).toMatch(/^adaptive +\d+\.\d{3} .*\nuniform +\d/m);
  });

  it.each([
    [["ofice"], 'Did you mean "office"'],
    [["--strategy", "adaptiv"], 'Did you mean "adaptive"'],
    [["--slots", "-1"], "Expected a whole number"],
    [["office", "--trace", "site.k7"], "not both"],
    [["site.k7.gz"], "use --trace"],
    [["--trace", "gone.k7"], "error: cannot read gone.k7: no such file"],
    [[save("bad.yaml", "slots: many")], "bad.yaml, line 1: slots: expected a whole number"],
  ])("exits 2 on bad input (%#)", (args, message) => {
    expect(airbandit(["simulate", ...args])).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining(message),
    });
  });
});

describe("airbandit simulate --radio", () => {
  const run = (...args) => airbandit(["simulate", "--slots", "20", "--runs", "1", ...args], { cwd: folder });

  it("needs nothing else, and shows delivery and energy", () => {
    const { stdout } = run("--radio", "lora-eu868", "--saving", "0.8", "--links");
    expect(stdout).toMatch(
      /\(saving 0\.8\)[\s\S]*delivered +worst link +mJ\/delivery +airtime ms[\s\S]*^adr [\s\S]*, SF\d+ \(/m,
    );
  });

  it("blames the flag", () => {
    expect(run("--saving", "1")).toMatchObject({ status: 2, stderr: "error: --saving: applies only with a radio\n" });
  });
});
