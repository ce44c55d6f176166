import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { describe, expect, test } from "vitest";
import { airbandit, CLI, scratchFolder } from "../../../support/cli.js";
import { FORMULA_NAMES, MARKUP_NAME, ODD_SCENARIO } from "../../../support/odd-names.js";

const cwd = scratchFolder();
const read = (path) => readFileSync(join(cwd, path), "utf8");
const rowsOf = (path) => parse(read(path), { columns: true });
const sum = (rows, column) => rows.reduce((total, row) => total + Number(row[column]), 0);

function simulate(...args) {
  const result = airbandit(["simulate", ...args], { cwd });
  expect(result.status, result.stderr).toBe(0);
  return result;
}

function saved(name, scenario) {
  writeFileSync(join(cwd, name), JSON.stringify(scenario));
  return name;
}

describe("a report", () => {
  const ARGS = ["office", "--strategy", "adaptive,scan", "--slots", "800", "--json"];

  test("changes no result, and its data adds up to them", () => {
    const { stdout, stderr } = simulate(...ARGS, "--report", "new/office.html", "--charts", "office");
    expect(stderr).not.toMatch(/warn/i);
    expect(stdout).toBe(simulate(...ARGS).stdout);
    const [adaptive] = JSON.parse(stdout).results;
    const own = (path) => rowsOf(path).filter(({ strategy }) => strategy === "adaptive");
    expect(sum(own("office/utility.csv"), "utility") / 80).toBeCloseTo(adaptive.meanUtility, 4);
    expect(sum(own("office/power.csv"), "powerMw") / 80).toBeCloseTo(adaptive.meanPowerMw, 4);
    expect(own("office/regret.csv").at(-1).cumulativeRegret / 800).toBeCloseTo(adaptive.slotRegret, 4);
    expect(+own("office/internal-regret.csv").at(-1).internalRegret).toBeCloseTo(adaptive.internalRegret, 4);
    const linkWindows = adaptive.links.length * 80;
    expect(sum(rowsOf("office/channels-adaptive.csv"), "transmissionsPerSlot")).toBeCloseTo(linkWindows, 2);
    expect(sum(rowsOf("office/mixed-strategies-scan.csv"), "probability")).toBeCloseTo(linkWindows, 2);
    expect(readdirSync(join(cwd, "office")).filter((file) => file.endsWith(".svg"))).toHaveLength(8);
  });

  test("of a radio draws its trade and its outages, and holds a command that makes it again", () => {
    const args = ["--radio", "nrf24l01", "--saving", "0.3", "--strategy", "adaptive,fixed", "--slots", "60"];
    simulate(...args, "--report", "radio.html");
    expect(read("radio.html")).toMatch(/saving 0<\/text>[\s\S]*ends apart/);
    expect(read("radio.html")).not.toMatch(/NaN|undefined|Infinity/);
    simulate(
      ...read("radio.html")
        .match(/<pre>airbandit simulate (.*)<\/pre>/)[1]
        .split(" "),
    );
    expect(read("report.html")).toBe(read("radio.html"));
  });

  test("holds a command that makes the same page again", () => {
    simulate(
      "two-pairs",
      "--strategy",
      "greedy",
      "--slots",
      "50",
      "--seed",
      "7",
      "--equilibrium",
      "--report",
      "first.html",
    );
    const [, command] = read("first.html").match(/<pre>airbandit simulate (.*)<\/pre>/);
    simulate(...command.split(" "));
    expect(read("report.html")).toBe(read("first.html"));
  });

  test("is written even if nobody reads the table", async () => {
    const args = [CLI, "simulate", "--strategy", "uniform", "--slots", "20", "--report", "unread.html"];
    const child = spawn(process.execPath, args, { cwd, stdio: ["ignore", "pipe", "ignore"] });
    child.stdout.destroy();
    await once(child, "exit");
    expect(read("unread.html")).toContain("</html>");
  });

  test("keeps names as text", () => {
    simulate(saved("odd.json", ODD_SCENARIO), "--strategy", "uniform", "--report", "odd.html", "--charts", "odd");
    for (const path of ["odd.html", "odd/channels-uniform.svg", "odd/mixed-strategies-uniform.svg"]) {
      expect(read(path)).not.toMatch(/<(script|img|b|i)\b|[^\P{Cc}\n\t]/u);
      expect(read(path)).toContain("__proto__");
    }
    const names = new Set(rowsOf("odd/channels-uniform.csv").map(({ link }) => link));
    expect([...names].slice(0, 4)).toEqual([MARKUP_NAME, ...FORMULA_NAMES.map((name) => `'${name}`)]);
    expect(read("odd/channels-uniform.csv")).toMatch(/,-70$/m);
  });

  test("stays small for 500 links, and says what it leaves out", () => {
    const scenario = {
      links: 500,
      channels: 16,
      powersDbm: [0, 10],
      propagation: { model: "geometry", areaM: [900, 900] },
    };
    simulate(
      saved("large.json", scenario),
      "--strategy",
      "uniform",
      "--slots",
      "200",
      "--runs",
      "1",
      "--report",
      "large.html",
    );
    expect(statSync(join(cwd, "large.html")).size).toBeLessThan(2e6);
    expect(read("large.html")).toContain("first 12 of 500 links");
  });

  test("can be made of one slot in which nothing is sent", () => {
    const scenario = { links: [{ joinSlot: 5 }], channels: 1, powersDbm: [0], slots: 1 };
    const { stderr } = simulate(
      saved("empty.json", scenario),
      "--strategy",
      "adaptive",
      "--equilibrium",
      "--report",
      "empty.html",
    );
    expect(stderr).not.toMatch(/warn/i);
    expect(read("empty.html")).not.toMatch(/NaN|undefined|Infinity/);
  });
});

describe("a path that cannot be written is refused before the run", () => {
  mkdirSync(join(cwd, "folder"));
  const scenario = saved("kept.json", { links: 2, channels: 2, powersDbm: [0] });
  test.each([
    ["--report", "folder", "it is a folder"],
    ["--report", "kept.json/page.html", "is a file, not a folder"],
    ["--charts", "kept.json", "is a file, not a folder"],
    ["--report", "./kept.json", "an input of this run"],
    ["--report", "", "is empty"],
  ])("%s %j", (flag, path, cause) => {
    // A run of this length would outlast the test.
    const { status, stderr } = airbandit(["simulate", scenario, "--slots", "2e9", flag, path], {
      cwd,
      timeout: 60_000,
    });
    expect([status, stderr]).toEqual([2, expect.stringContaining(cause)]);
    expect(JSON.parse(read(scenario)).links).toBe(2);
  });

  test("and a run that fails leaves nothing behind", () => {
    expect(airbandit(["simulate", "--strategy", "none", "--report", "later/page.html"], { cwd }).status).toBe(2);
    expect(existsSync(join(cwd, "later"))).toBe(false);
  });
});
