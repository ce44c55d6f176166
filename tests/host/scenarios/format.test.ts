import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { Ajv } from "ajv";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { OPTIONS } from "../../../host/core/abi.js";
import { shippedScenarios } from "../../../host/scenarios/built-in.js";
import { loadScenario } from "../../../host/scenarios/file.js";
import { scenarioJsonSchema } from "../../../host/scenarios/json-schema.js";
import { simulate } from "../../../host/scenarios/simulate.js";
import { ROOT } from "../../support/cli.js";
import { examples } from "../../support/docs.js";
import { scenarioFiles } from "../../support/scenarios.js";

const { load, save } = scenarioFiles();
const shipped = (file) => readFileSync(join(ROOT, "scenarios", file), "utf8");
const fixture = (file) => join(ROOT, "tests/host/scenarios/version-1", file);

describe("the published JSON Schema", () => {
  const validate = new Ajv().compile(JSON.parse(shipped("scenario.schema.json")));

  it("is up to date (npm run generate)", () => {
    expect(shipped("scenario.schema.json")).toBe(scenarioJsonSchema());
  });

  it.each(shippedScenarios())("passes $name, which loads with no warning", async ({ name, path }) => {
    validate(parse(readFileSync(path, "utf8")));
    expect(validate.errors).toBeNull();
    await loadScenario(name, { warn: (message) => expect.fail(message) });
  });

  it("passes every key, and no other", () => {
    expect(validate(parse(readFileSync(fixture("geometry.yaml"), "utf8")))).toBe(true);
    expect(validate({ slot: 5 })).toBe(false);
    expect(validate({ links: [{ txM: [1, 2, 3] }] })).toBe(false);
  });
});

describe("docs/scenarios.md", () => {
  it("has examples that load with no warning", async () => {
    save("rooftop.csv", "2024-01-01, 10:00:00, 868000000, 868400000, 100000, 8, -30, -31, -20, -22\n");
    const loaded = [];
    for (const text of examples("scenarios.md", "yaml")) loaded.push(await load(text));
    expect(loaded.map(({ warnings }) => warnings)).toEqual([[], [], [], [], [], [], []]);
  });

  it("names every key", () => {
    // The roles under `columns` are with the readers.
    const page =
      readFileSync(join(ROOT, "docs/scenarios.md"), "utf8") + readFileSync(join(ROOT, "docs/measurements.md"), "utf8");
    const keys = new Set();
    JSON.parse(shipped("scenario.schema.json"), (key, value) => {
      if (key === "properties") for (const name of Object.keys(value)) keys.add(name.replace("$", ""));
      return value;
    });
    expect(keys.size).toBeGreaterThan(60);
    expect([...keys].filter((key) => !(key in OPTIONS) && !new RegExp(`\\b${key}\\b`).test(page))).toEqual([]);
  });
});

describe("version 1", () => {
  it.each([
    ["geometry.yaml", 9.44102975],
    ["trace.json", 1.23333333],
  ])("%s means what it always did", async (file, meanUtility) => {
    expect((await simulate(fixture(file), { runs: 1 })).results[0].meanUtility).toBeCloseTo(meanUtility, 6);
  });
});

describe("a file as people save it", () => {
  const text = shipped("office.yaml").replace("Four links", "Vier Büro-Links");
  it.each([
    ["a byte-order mark", `\uFEFF${text}`],
    ["CRLF", text.replaceAll("\n", "\r\n")],
    ["UTF-16", Buffer.from(`\uFEFF${text}`, "utf16le")],
    ["gzip", gzipSync(text)],
    ["JSON", JSON.stringify(parse(text), null, "\t")],
  ])("with %s reads as the clean one", async (_name, saved) => {
    expect((await load(saved)).scenario).toEqual((await load(text)).scenario);
  });
});
