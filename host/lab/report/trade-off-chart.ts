import type { StrategyResult } from "../../radio/results.js";
import { spreadOf } from "../../support/series.js";
import { type Chart, PLOT_WIDTH } from "./chart.js";
import { MUTED, PALETTE } from "./theme.js";
import { CURVE_STRATEGY, type CurvePoint, type Setting } from "./trade-off.js";
import { type Findings, labelOf } from "./wording.js";

const SHAPES = ["square", "triangle-up", "diamond", "triangle-down", "cross", "triangle-right", "triangle-left"];

/** So that a small difference looks small, delivery spans at least this much, and energy starts at 0. */
const LEAST_DELIVERY_SPAN = 0.05;
/** Energies further apart than this go on a logarithmic axis. */
const MOST_LINEAR_RATIO = 10;

const END_LABEL_PLACES = [
  { align: "left", dy: -12 },
  { align: "right", dx: -9 },
];

interface Point {
  readonly strategy: string;
  readonly saving: number | null;
  readonly pricePerMw: number;
  readonly energyPerDeliveryMj: number;
  readonly deliveryRatio: number;
}

/** None for a result with no energy to plot. */
function pointOf(strategy: string, { saving, pricePerMw }: Setting, result: StrategyResult): Point[] {
  const { energyPerDeliveryUj: energyUj, deliveryRatio } = result;
  if (!energyUj) return [];
  return [{ strategy, saving: saving ?? null, pricePerMw, energyPerDeliveryMj: energyUj / 1000, deliveryRatio }];
}

function endLabel({ saving, pricePerMw }: Point): string {
  return saving === null ? `price ${+pricePerMw.toPrecision(3)}` : `saving ${saving}`;
}

/** The curve's ends are named on its outer sides, so that the names stay apart where the ends meet. */
function endLabels(curve: readonly Point[]): object[] {
  if (curve.length < 2) return [];
  return [curve[0], curve[curve.length - 1]].map((point, end) => ({
    data: { values: [{ ...point, label: endLabel(point) }] },
    mark: { type: "text", fontSize: 11, color: MUTED, ...END_LABEL_PLACES[end] },
    encoding: { text: { field: "label" } },
  }));
}

function axesOf(points: readonly Point[]): object {
  const energy = spreadOf(points.map(({ energyPerDeliveryMj }) => energyPerDeliveryMj));
  const delivery = spreadOf(points.map(({ deliveryRatio }) => deliveryRatio));
  const isWide = energy.highest > MOST_LINEAR_RATIO * energy.lowest;
  const leastRatio = Math.max(0, Math.min(delivery.lowest, delivery.highest - LEAST_DELIVERY_SPAN));
  return {
    x: {
      ...{ field: "energyPerDeliveryMj", type: "quantitative", title: "Energy for each delivered packet (mJ)" },
      scale: isWide ? { type: "log", nice: false, padding: 64 } : { domain: [0, 1.15 * energy.highest], nice: false },
      axis: { format: "~r", tickCount: 6, labelSeparation: 10 },
    },
    y: {
      ...{ field: "deliveryRatio", type: "quantitative", title: "Packets delivered" },
      scale: { domain: [leastRatio, delivery.highest], nice: false, padding: 24 },
      axis: { format: "~%", tickCount: 6, labelExpr: "datum.value > 1 || datum.value < 0 ? '' : datum.label" },
    },
  };
}

/** `setting` is the scenario's own. Undefined if nothing was delivered. */
export function tradeOffChart(
  { results }: Findings,
  setting: Setting,
  traced: readonly CurvePoint[],
): Chart | undefined {
  const curve = traced.flatMap((point) => pointOf(CURVE_STRATEGY, point, point.result));
  const points = results.flatMap((result) => pointOf(labelOf(result), setting, result));
  if (points.length === 0) return undefined;
  const domain = results.map(labelOf);
  const colours = domain.map((_, at) => PALETTE[at % PALETTE.length]);
  const shapes = domain.map((name, at) => (name === CURVE_STRATEGY ? "circle" : SHAPES[at % SHAPES.length]));
  const legend = { title: null, orient: "top", columns: 3, symbolOpacity: 1 };
  const title = "Delivery against energy";
  const curveColour = colours[domain.indexOf(CURVE_STRATEGY)];
  const layer = [
    {
      data: { values: curve },
      mark: { type: "line", color: curveColour, point: { size: 28, color: curveColour } },
      encoding: { order: { field: "pricePerMw", type: "quantitative" } },
    },
    {
      data: { values: points },
      mark: { type: "point", filled: true, size: 110, opacity: 0.9 },
      encoding: {
        color: { field: "strategy", scale: { domain, range: colours }, legend },
        shape: { field: "strategy", scale: { domain, range: shapes }, legend },
      },
    },
    ...endLabels(curve),
  ];
  const encoding = axesOf([...curve, ...points]);
  const along = curve[0]?.saving === null ? "over a range of prices" : "from most reliable to longest battery life";
  return {
    name: "delivery-energy",
    title,
    caption: `Up and to the left is better. Each large mark is a row of the table.${curve.length > 0 ? ` The curve is adaptive, ${along}.` : ""}`,
    rows: [
      ...curve,
      ...points.filter(
        (point) => !curve.some((on) => on.strategy === point.strategy && on.pricePerMw === point.pricePerMw),
      ),
    ].map((point) => ({ ...point })),
    spec: { title, width: PLOT_WIDTH, height: 300, encoding, layer } as Chart["spec"],
  };
}
