import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { withPrefix } from "../../host/firmware/export/prefix.js";
import { loadCore } from "../../host/index.js";
import { builtInProfiles, loadProfile } from "../../host/scenarios/profile.js";
import { nodeSettings, planRadio } from "../../host/scenarios/profile-plan.js";
import { airbandit, ROOT, scratchFolder } from "../support/cli.js";
import { docExample, mustRun } from "../support/exports.js";

const scratch = scratchFolder();

describe.each(builtInProfiles())("export --radio %s, beside its receiver", async (name) => {
  const plan = planRadio(await loadProfile(name), { saving: 0.8, payloadBytes: 12 });

  test("gives the profile's settings, a link that works, and the simulator's node", () => {
    const cwd = join(scratch, name);
    for (const flags of ["--prefix tx", "--prefix rx_ --receiver-only"]) {
      const args = `export --radio ${name} --saving 0.8 --payload 12 ${flags} --out`.split(" ");
      expect(airbandit([...args, cwd], { env: { PATH: "" } })).toMatchObject({ status: 0, stderr: "" });
    }
    const flags = "-std=c99 -O1 -Wall -Wextra -Wpedantic -Wshadow -Werror -I. tx.c rx.c -o program".split(" ");
    mustRun("gcc", [join(ROOT, "tests/targets/c/radio.c"), ...flags], { cwd });
    writeFileSync(join(cwd, "example.c"), withPrefix(docExample("firmware.md", "radio-loop"), "tx"));
    mustRun("gcc", "-std=c99 -Wall -Wextra -Wconversion -Werror -c example.c".split(" "), { cwd });
    const lines = mustRun(join(cwd, "program"), []).split("\n");
    const [snapshot, delivered] = [lines.pop(), Number(lines.pop())];

    const row = (hz, dbm, { airtimeMs, bitRateBps, bandwidthHz, spreadingFactor, codingRate }) => {
      return [hz, dbm, expect.closeTo(1000 * airtimeMs, -0.31), bitRateBps, bandwidthHz, spreadingFactor, codingRate];
    };
    const actions = plan.frequenciesHz.flatMap((hz) =>
      plan.powersDbm.flatMap((dbm) => plan.rates.map((rate) => row(hz, dbm, rate))),
    );
    const noAction = row(0, plan.powersDbm[0], plan.rates[0]);
    expect(lines.map((line) => line.split(" ").map(Number))).toEqual([noAction, ...actions, noAction]);
    expect(delivered).toBeGreaterThan(600);
    const node = loadCore("large").open({ ...nodeSettings(plan), seed: 7 });
    expect(snapshot).toBe(Buffer.from(node.snapshot()).toString("hex"));
  });
});
