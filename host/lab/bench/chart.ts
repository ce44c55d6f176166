import type { TopLevelSpec } from "vega-lite";
import { STRATEGIES } from "../../core/abi.js";
import { PROCESSORS } from "../../firmware/export/arm.js";
import { renderSvg } from "../report/svg.js";
import { MUTED, PALETTE } from "../report/theme.js";
import type { Bench, BenchResult } from "./bench.js";

const PLAIN = "plain TypeScript NR-BEWAS";
const SHAPES = ["circle", "square", "triangle-up", "diamond", "cross"];
const DECADES = Array.from({ length: 12 }, (_, index) => 10 ** (index - 3));

interface Point {
  readonly series: string;
  readonly actions: number;
  readonly value: number;
}

interface Panel {
  readonly title: string;
  readonly subtitle: string;
  readonly unit: string;
  readonly points: readonly Point[];
}

function heaviestMean({ arm }: BenchResult): number {
  return Math.max(...Object.values(arm?.instructions ?? {}).map(({ mean }) => mean));
}

function panelsOf({ results, plain, arm }: Bench): Panel[] {
  const points = (value: (result: BenchResult) => number): Point[] =>
    results
      .map((result) => ({ series: result.strategy, actions: result.actions, value: value(result) }))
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
      ...{ subtitle: "Emulated, mean; not run on a board", unit: "Instructions", points: points(heaviestMean) },
    },
  ];
  return panels.filter((panel) => panel.points.length > 0);
}

/** Memory, latency and instructions against the number of actions, as SVG. */
export function benchChart(bench: Bench): Promise<string> {
  const panels = panelsOf(bench);
  const allSeries = [...Object.keys(STRATEGIES), PLAIN];
  const domain = allSeries.filter((name) => panels.some(({ points }) => points.some(({ series }) => series === name)));
  const styled = (range: readonly string[]): object => ({
    ...{ field: "series", type: "nominal", legend: { orient: "bottom", title: null } },
    scale: { domain, range: domain.map((name) => range[allSeries.indexOf(name)]) },
  });
  const sizes = [...new Set(bench.results.map(({ actions }) => actions))];
  const hconcat = panels.map(({ title, subtitle, unit, points }) => ({
    ...{ title: { text: title, subtitle }, width: 230, height: 240, data: { values: points } },
    encoding: {
      x: {
        ...{ field: "actions", type: "quantitative", title: "Actions (channels × levels)" },
        ...{ scale: { type: "log", nice: false, padding: 10 }, axis: { values: sizes, grid: false } },
      },
      y: {
        field: "value",
        type: "quantitative",
        title: unit,
        scale: { type: "log" },
        axis: { format: ",~r", values: DECADES },
      },
      color: styled([...PALETTE.slice(0, allSeries.length - 1), MUTED]),
    },
    layer: [
      { mark: "line" },
      { mark: { type: "point", filled: true, size: 60, opacity: 1 }, encoding: { shape: styled(SHAPES) } },
    ],
  }));
  return renderSvg({ hconcat, spacing: 30 } as TopLevelSpec);
}
