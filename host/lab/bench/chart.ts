import type { TopLevelSpec } from "vega-lite";
import { STRATEGIES } from "../../core/abi.js";
import { PROCESSORS } from "../../firmware/export/arm.js";
import { renderSvg } from "../report/svg.js";
import { MUTED, PALETTE } from "../report/theme.js";
import type { Cost } from "./arm-bench.js";
import type { Bench, BenchResult } from "./bench.js";

const PLAIN = "plain TypeScript NR-BEWAS";
const SHAPES = ["circle", "square", "triangle-up", "diamond", "cross", "triangle-down"];
const DECADES = Array.from({ length: 12 }, (_, index) => 10 ** (index - 3));

/** Powers of ten, and 2 and 5 times those where the values span too little for them alone. */
function ticksFor(points: readonly Point[]): number[] {
  const values = points.map(({ value }) => value);
  const steps = Math.max(...values) < 100 * Math.min(...values) ? [1, 2, 5] : [1];
  return DECADES.flatMap((decade) => steps.map((step) => step * decade));
}

interface Point {
  readonly series: string;
  readonly actions: number;
  readonly value: number;
  readonly isWorst?: boolean;
}

interface Panel {
  readonly title: string;
  readonly subtitle: string;
  readonly unit: string;
  readonly points: readonly Point[];
}

/** With the kind of feedback that costs most. */
function heaviest({ arm }: BenchResult, figure: keyof Cost): number {
  return Math.max(...Object.values(arm?.instructions ?? {}).map((cost) => cost[figure]));
}

function seriesOf({ strategy, rates = 1 }: BenchResult): string {
  return rates > 1 ? `${strategy}, ${rates} rates` : strategy;
}

function panelsOf({ results, plain, arm }: Bench): Panel[] {
  const points = (value: (result: BenchResult) => number): Point[] =>
    results
      .map((result) => ({ series: seriesOf(result), actions: result.actions, value: value(result) }))
      .filter((point) => point.value > 0 && Number.isFinite(point.value));
  const plainPoints = plain.map(({ actions, latency }) => ({ series: PLAIN, actions, value: latency.medianNs / 1000 }));
  const panels = [
    { title: "Memory", subtitle: "One node, all told", unit: "KiB", points: points((one) => one.memoryBytes / 1024) },
    {
      ...{ title: "A slot in Node", subtitle: "SIMD build, median", unit: "Microseconds" },
      points: [...points(({ latency }) => (latency?.simd.medianNs ?? 0) / 1000), ...plainPoints],
    },
    {
      title: `A slot on a ${PROCESSORS[arm?.processor ?? "m4f"].label}`,
      ...{ subtitle: "Mean, and worst (dashed); emulated", unit: "Instructions" },
      points: [
        ...points((one) => heaviest(one, "mean")),
        ...points((one) => heaviest(one, "worst")).map((point) => ({ ...point, isWorst: true })),
      ],
    },
  ];
  return panels.filter((panel) => panel.points.length > 0);
}

/** Memory, latency and instructions against the number of actions, as SVG. */
export function benchChart(bench: Bench): Promise<string> {
  const panels = panelsOf(bench);
  const coloured = [...new Set([...Object.keys(STRATEGIES), ...bench.results.map(seriesOf)])];
  const allSeries = [...coloured, PLAIN];
  const domain = allSeries.filter((name) => panels.some(({ points }) => points.some(({ series }) => series === name)));
  const styled = (range: readonly string[]): object => ({
    ...{ field: "series", type: "nominal", legend: { orient: "bottom", title: null } },
    scale: { domain, range: domain.map((name) => range[allSeries.indexOf(name) % range.length]) },
  });
  const sizes = [...new Set(bench.results.map(({ actions }) => actions))];
  const hconcat = panels.map(({ title, subtitle, unit, points }) => ({
    ...{ title: { text: title, subtitle }, width: 230, height: 240, data: { values: points } },
    encoding: {
      x: {
        ...{ field: "actions", type: "quantitative", title: "Actions (channels × levels × rates)" },
        ...{
          scale: { type: "log", nice: false, padding: 10 },
          axis: { values: sizes, grid: false, labelOverlap: "greedy" },
        },
      },
      y: {
        field: "value",
        type: "quantitative",
        title: unit,
        scale: { type: "log" },
        axis: { format: ",~r", values: ticksFor(points) },
      },
      color: styled([...coloured.map((_, index) => PALETTE[index % PALETTE.length]), MUTED]),
    },
    layer: [
      { mark: "line", transform: [{ filter: "!datum.isWorst" }] },
      { mark: { type: "line", strokeDash: [4, 3] }, transform: [{ filter: "datum.isWorst" }] },
      { mark: { type: "point", filled: true, size: 60, opacity: 1 }, encoding: { shape: styled(SHAPES) } },
    ],
  }));
  return renderSvg({ hconcat, spacing: 30 } as TopLevelSpec);
}
