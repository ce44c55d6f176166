import type { Spread } from "../../support/series.js";
import { type Chart, PLOT_WIDTH } from "./chart.js";
import { PALETTE } from "./theme.js";

const SOLID = [1, 0];
/** For lines past the palette's end. */
const SECOND_ROUND_DASHES = [
  [8, 2, 2, 2],
  [1, 3],
];
/** These often lie exactly on another line, which must show through. */
const REFERENCE_DASHES = new Map([
  ["optimum", [7, 4]],
  ["no-collision", [2, 3]],
  ["uniform", [4, 4]],
]);
/** Points are marked on lines that have no more than this many. */
const MAX_MARKED_POINTS = 8;
const LEGEND = { title: null, orient: "top", symbolType: "stroke", symbolSize: 400, symbolStrokeWidth: 3 } as const;

export interface Line {
  readonly name: string;
  /** A place in the palette. Default: the line's own place in the list. */
  readonly style?: number;
  readonly points: readonly (Spread & { readonly x: number })[];
}

export interface Axis {
  /** With its unit. */
  readonly title: string;
  /** Its column in the CSV. */
  readonly column: string;
  readonly log?: boolean;
  readonly zero?: boolean;
}

export interface LineChart extends Pick<Chart, "name" | "title" | "caption"> {
  readonly x: Axis;
  readonly y: Axis;
  /** What the lines are, as a column in the CSV. Default: strategy. */
  readonly of?: string;
  readonly lines: readonly Line[];
}

export const SLOT_AXIS: Axis = { title: "Time (slots)", column: "slot", zero: true };

function position({ title, log, zero = false }: Axis, values: readonly number[], isAcross: boolean): object {
  if (!log) {
    const axis = { tickCount: isAcross ? 5 : 6, ...(isAcross && { tickMinStep: 1, labelSeparation: 8 }) };
    return { type: "quantitative", title, scale: { zero, nice: !isAcross }, axis };
  }
  const decades = Array.from({ length: 19 }, (_, step) => Number(`1e${step - 9}`));
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const marked = decades.filter((decade) => decade >= low && decade <= high);
  const axis = marked.length > 1 ? { values: marked, format: ",.9~f" } : {};
  return { type: "quantitative", title, scale: { type: "log", nice: false, padding: 8 }, axis };
}

function referenceDash({ name }: Line): number[] | undefined {
  return REFERENCE_DASHES.get(name.split(" ")[0]);
}

function scalesOf(lines: readonly Line[]): Record<"colours" | "dashes", object> {
  const styles = lines.map(({ style }, index) => style ?? index);
  const domain = lines.map(({ name }) => name);
  const dashOf = (style: number, index: number): number[] =>
    referenceDash(lines[index]) ?? SECOND_ROUND_DASHES[Math.floor(style / PALETTE.length) - 1] ?? SOLID;
  return {
    colours: { domain, range: styles.map((style) => PALETTE[style % PALETTE.length]) },
    dashes: { domain, range: styles.map(dashOf) },
  };
}

function specOf({ title, x, y, lines }: LineChart): Chart["spec"] {
  // Drawn last, and so on top: the first line, and then the references.
  const drawn = [...lines.filter((line) => !referenceDash(line)).reverse(), ...lines.filter(referenceDash)];
  // `band` repeats `line`: under one name, the bands' lack of a legend would be merged into the lines' legend.
  const values = drawn.flatMap(({ name, points }) => points.map((point) => ({ line: name, band: name, ...point })));
  const { colours, dashes } = scalesOf(lines);
  const legend = { ...LEGEND, columns: lines.some(({ name }) => name.length > 18) ? 2 : lines.length === 4 ? 4 : 3 };
  const across = position(
    x,
    values.map((point) => point.x),
    true,
  );
  const up = position(
    y,
    values.flatMap(({ lowest, highest }) => [lowest, highest]),
    false,
  );
  const fill = { field: "band", scale: colours, legend: null };
  const mean = { field: "mean", ...up };
  const stroke = { field: "line", scale: colours, legend };
  const dots = { mark: { type: "circle", opacity: 1 }, encoding: { y: mean, fill } } as const;
  return {
    ...{ title, width: PLOT_WIDTH, height: 240, data: { values } },
    encoding: { x: { field: "x", ...across } },
    layer: [
      {
        mark: { type: "area", opacity: 0.13 },
        encoding: { y: { field: "lowest", ...up }, y2: { field: "highest" }, fill },
      },
      {
        mark: { type: "line", strokeWidth: 1.75 },
        encoding: { y: mean, stroke, strokeDash: { ...stroke, scale: dashes } },
      },
      ...(lines.every(({ points }) => points.length <= MAX_MARKED_POINTS) ? [dots] : []),
    ],
  };
}

/** Each line is a mean over runs, in a band from the lowest run to the highest. */
export function lineChart(chart: LineChart): Chart {
  const { name, title, caption, x, y, of = "strategy", lines } = chart;
  const rows = lines.flatMap((line) =>
    line.points.map(({ x: at, mean, lowest, highest }) => ({
      [of]: line.name,
      [x.column]: at,
      [y.column]: mean,
      lowest,
      highest,
    })),
  );
  return { name, title, caption, rows, spec: specOf(chart) };
}
