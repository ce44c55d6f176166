import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { findEntrant } from "../../../../host/lab/fit/entrants.js";
import { airbandit, ROOT, scratchFolder } from "../../../support/cli.js";
import { jsonOf } from "../contest/support.js";

const STOCK = join(ROOT, "build/airbandit.large.wasm");
const folder = scratchFolder();

describe("airbandit fit", () => {
  it("runs the same adaptive as the stock module, until constants are set", async () => {
    const { constants } = await findEntrant("adaptive");
    const lowest = constants.flatMap(({ name, range }) => ["--set", `${name}=${range[0]}`]);
    const { networks } = jsonOf("fit", "band-roaming", "--networks", "1", "--strategy", `adaptive,${STOCK}`, ...lowest);
    expect(networks).toHaveLength(3);
    for (const { scores } of networks) {
      expect(scores.adaptive).toBe(scores[STOCK]);
      expect(scores.set).not.toBe(scores.adaptive);
    }
  });

  it("prints a network that simulate scores alike", () => {
    const which = ["fit", "link-lora-moving-sinr", "--seed", "7"];
    writeFileSync(join(folder, "seven.yaml"), airbandit([...which, "--print"]).stdout);
    const [{ scores }] = jsonOf(...which, "--networks", "1", "--strategy", "adr").networks;
    const [adr] = jsonOf(
      "simulate",
      join(folder, "seven.yaml"),
      "--runs",
      "1",
      "--seed",
      "7",
      "--strategy",
      "adr",
    ).results;
    expect((100 * adr.slotRegret) / adr.bestUtility).toBe(scores.adr);
  });

  it("mends a constant that was set badly", () => {
    const search = ["--set", "epsilon=0.2", "--only", "epsilon", "--budget", "48", "--networks", "1"];
    const { constants, networks } = jsonOf("fit", "link-lora-lossy-sinr", "--strategy", "epsilon-shared", ...search);
    expect(constants).toEqual([{ name: "epsilon", before: 0.2, after: expect.any(Number) }]);
    expect(constants[0].after).toBeLessThan(0.1);
    expect(networks[0].scores.fitted).toBeLessThan(networks[0].scores.set);
  });

  it.each([
    [["--strategy", "adr", "--set", "margin=3"], 'there is no constant "margin". Did you mean "marginDb"?'],
    [["--strategy", "fixed", "--budget", "8"], "fixed has no constant left to fit"],
    [["--strategy", "absent.wasm"], "cannot read absent.wasm: no such file"],
    [["--write"], "need --budget"],
    [["crowded", "--print"], "--print needs exactly one family, not 2"],
  ])("refuses %j", (args, cause) => {
    const { status, stderr } = airbandit(["fit", ...args]);
    expect(stderr).toContain(cause);
    expect(status).toBe(2);
  });
});
