import { describe, expect, test } from "vitest";
import { airbandit } from "../../support/cli.js";
import { lines, measurementFiles } from "./measurement-files.js";

const { save } = measurementFiles();
const inspect = (path) => JSON.parse(airbandit(["inspect", path, "--json"]).stdout);

describe("airbandit inspect", () => {
  test.each([
    ["noise", lines(-98, -90)],
    ["rtl_power", lines(...Array(2).fill("2024-03-01, 10:00:00, 1000, 2000, 1000.00, 1, -9.50, -9.50"))],
  ])("has the common keys for %s", (format, content) => {
    const path = save(content);
    expect(inspect(path)).toMatchObject({ format, nodes: 0, channels: [], rows: 2 });
    expect(airbandit(["inspect", path]).stdout).toContain("kind: capture");
  });

  test("takes --columns, shows what it read and did not, and passes the flag on", () => {
    const path = save(lines("Von,Nach,Kanal,Pegel (dBm),Wetter", "a,b,11,-70,nass"));
    expect(airbandit(["inspect", path]).stderr).toContain("--columns source=1,destination=2,channel=3,rssi=4");
    const flags = ["--columns", "source=von,destination=2", "--columns", "channel=Kanal,rssi=Pegel (dBm)"];
    const { stdout, stderr } = airbandit(["inspect", path, ...flags]);
    expect(stdout).toMatch(
      /Columns +source=Von, destination=Nach, channel=Kanal, rssi=Pegel \(dBm\)\nNot read +Wetter/,
    );
    expect(stdout).toContain("--columns 'source=von,destination=2,channel=Kanal,rssi=Pegel (dBm)'");
    expect(stderr).toContain('did not read the column "Wetter"');
  });
});
