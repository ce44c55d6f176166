import { describe, expect, test } from "vitest";
import { airbandit } from "../../support/cli.js";
import { K7_HEADER, K7_JSON, lines, measurementFiles } from "./measurement-files.js";

const { save } = measurementFiles();
const inspect = (path) => JSON.parse(airbandit(["inspect", path, "--json"]).stdout);

describe("airbandit inspect", () => {
  const rows = ["0,1,11,-70,1", "1,0,11,-80,0.5", "0,2,11,,0", "0,1,11-12,-40,1", "2,2,11,-1,1"];
  const trace = save(lines(K7_JSON, K7_HEADER, ...rows.map((row) => `2024-03-01 10:00:00,${row},100`)));

  test("sums up each channel by its own rows, where it has any", () => {
    expect(inspect(trace)).toMatchObject({
      format: "k7",
      nodes: 3,
      channels: [11, 12],
      rows: 5,
      links: 2,
      perChannel: [
        { channel: 11, samples: 3, linksHeard: 2, medianRssiDbm: -75, medianDeliveryRatio: 0.5 },
        { channel: 12, samples: 1, linksHeard: 1, medianRssiDbm: -40, medianDeliveryRatio: 1 },
      ],
    });
  });

  test("tells a person what to do next, and warns on stderr", () => {
    const { status, stdout, stderr } = airbandit(["inspect", trace]);
    expect(status).toBe(0);
    expect(stdout).toMatch(/5 \(1 left out\)[\s\S]*-75\.0 dBm/);
    expect(stdout).toContain(`airbandit simulate --trace ${trace}`);
    expect(stderr).toMatch(/^warning: .*line 7/);
  });

  test("exits 2 on a file that it does not know", () => {
    const result = airbandit(["inspect", save("hello\n"), "--json"]);
    expect(result).toMatchObject({ status: 2, stdout: "", stderr: expect.stringMatching(/no known format/) });
  });
});
