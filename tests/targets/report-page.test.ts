import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { launchChromium } from "../support/chromium.js";
import { airbandit, scratchFolder } from "../support/cli.js";
import { MARKUP_NAME, ODD_SCENARIO } from "../support/odd-names.js";

const cwd = scratchFolder();
const COMMANDS = {
  office: ["simulate", "office", "--slots", "2000"],
  equilibrium: ["simulate", "two-pairs", "--slots", "2000", "--strategy", "bfpls,optimum", "--equilibrium"],
  odd: ["simulate", "odd.json", "--strategy", "adaptive", "--charts", "odd"],
  reproduction: ["reproduce", "--quick"],
};
const browser = await launchChromium();

beforeAll(() => {
  writeFileSync(join(cwd, "odd.json"), JSON.stringify(ODD_SCENARIO));
  for (const [name, args] of Object.entries(COMMANDS)) {
    const { status, stderr } = airbandit([...args, "--report", `${name}.html`], { cwd });
    expect(status, stderr).toBe(0);
  }
});
afterAll(() => browser.close());

/** Opens a file offline, with every section unfolded. */
async function open(file, width = 1200) {
  const page = await browser.newPage({ viewport: { width, height: 900 }, offline: true });
  const events = [];
  page.on("request", (request) => request.isNavigationRequest() || events.push(request.url()));
  page.on("console", (message) => events.push(message.text()));
  await page.goto(pathToFileURL(join(cwd, file)).href);
  await page.evaluate(() => {
    for (const details of document.querySelectorAll("details")) details.open = true;
  });
  return { page, events };
}

/** Runs in the page: every label that leaves its chart, meets another, or is too small to read. */
function faultyLabels() {
  return [...document.querySelectorAll("figure")].flatMap((figure) => {
    const frame = figure.querySelector("svg").getBoundingClientRect();
    const labels = [...figure.querySelectorAll("text")]
      .filter((text) => text.getAttribute("opacity") !== "0" && text.textContent !== "")
      .map((text) => ({ text: text.textContent, box: text.getBoundingClientRect() }));
    const depth = (a, b) =>
      Math.min(
        Math.min(a.right, b.right) - Math.max(a.left, b.left),
        Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top),
      );
    const isFaulty = ({ box }, index) =>
      box.left < frame.left - 1 ||
      box.right > frame.right + 1 ||
      box.height + box.width < 10 ||
      labels.slice(0, index).some((other) => depth(box, other.box) > 2);
    return labels.filter(isFaulty).map(({ text }) => `${figure.id}: ${text}`);
  });
}

describe.each(Object.keys(COMMANDS))("the %s page", (name) => {
  test.each([1200, 390])("is whole and legible at %i pixels, and fetches nothing", async (width) => {
    const { page, events } = await open(`${name}.html`, width);
    expect(await page.locator("figure svg").count()).toBeGreaterThanOrEqual(6);
    expect(await page.evaluate(faultyLabels)).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
    for (const figure of await page.locator("figure").all()) {
      expect(await figure.locator(".role-axis-title text").count()).toBeGreaterThanOrEqual(2);
      expect(await figure.locator(".role-legend-label text").count()).toBeGreaterThan(0);
      expect(await figure.locator(".role-mark path").count()).toBeGreaterThan(0);
    }
    expect(events).toEqual([]);
  });
});

test("names stay text in the page", async () => {
  const { page } = await open("odd.html");
  expect(await page.locator("h1").textContent()).toBe(MARKUP_NAME);
  expect(await page.locator("script, img, b, i").count()).toBe(0);
  expect(await page.locator("#channels-adaptive figcaption").textContent()).toContain("<i>oven</i>");
});

test("every SVG file stands alone", async () => {
  const files = readdirSync(join(cwd, "odd")).filter((file) => file.endsWith(".svg"));
  expect(files).toHaveLength(6);
  for (const file of files) {
    const { page } = await open(join("odd", file));
    expect(await page.evaluate(() => document.documentElement.tagName)).toBe("svg");
    expect(await page.locator("parsererror, script").count()).toBe(0);
  }
});
