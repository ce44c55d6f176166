// What the heat maps share.

import { SLOT_AXIS } from "./line-chart.js";

/** The height that a row's label needs. */
export const LABEL_PX = 13;

export interface Stretch {
  readonly fromSlot: number;
  readonly toSlot: number;
  readonly value: number;
}

/** A heat map's row as few rectangles: values rounded to `step`, equal neighbours joined, and zeros left out. */
export function stretches(edges: readonly number[], step: number, valueAt: (window: number) => number): Stretch[] {
  const joined: Stretch[] = [];
  for (let window = 0; window < edges.length - 1; window++) {
    const value = Math.round(valueAt(window) / step) * step;
    const fromSlot = joined.at(-1)?.value === value ? (joined.pop() as Stretch).fromSlot : edges[window];
    joined.push({ fromSlot, toSlot: edges[window + 1], value });
  }
  return joined.filter(({ value }) => value !== 0);
}

/** An axis with a label at the middle of each row, or of as many as fit. */
export function rowAxis(labels: readonly string[], heightPx: number, title: string | null): object {
  const every = Math.ceil((labels.length * LABEL_PX) / heightPx);
  return {
    type: "quantitative",
    scale: { domain: [0, labels.length], nice: false, reverse: true },
    axis: {
      ...{ title, ticks: false, grid: false, domain: false, labelPadding: 6, labelFontSize: 11, labelOverlap: false },
      values: labels.flatMap((_, row) => (row % every === 0 ? [row + 0.5] : [])),
      labelExpr: `${JSON.stringify(labels)}[floor(datum.value)]`,
    },
  };
}

export function slotAxis(edges: readonly number[], isShown = true): object {
  const axis = isShown ? { title: SLOT_AXIS.title, grid: false, tickCount: 6, tickMinStep: 1 } : null;
  return { field: "fromSlot", type: "quantitative", scale: { domain: [0, edges.at(-1)], nice: false }, axis };
}
