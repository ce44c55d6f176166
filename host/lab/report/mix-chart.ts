// Each link's mixed strategy over time, as heat maps.

import { describeAction, type Link, type NamedAction, type Network } from "../../radio/network.js";
import { type Chart, distinct, PLOT_WIDTH, type Row, shown, slug } from "./chart.js";
import { LABEL_PX, rowAxis, slotAxis, stretches } from "./heat-map.js";
import { type Portrait, strideOf, type View, viewsOf } from "./portrait.js";
import { MUTED } from "./theme.js";

/** With no more actions than this, each has a label; otherwise each channel has. */
const MAX_LABELLED_ACTIONS = 8;
/** Links take several panels each if they have rates or a wide band. No link is begun past this many. */
const MAX_PANELS = 12;
/** Colour goes by the root of the probability, so that small ones show. This is its step. */
const ROOT_STEP = 0.05;
const MIN_ROW_PX = 1.5;

const COLOUR = {
  field: "probability",
  type: "quantitative",
  scale: { type: "sqrt", domain: [0, 1], range: ["#f4f6f8", "#053061"], interpolate: "lab" },
  legend: {
    title: "Probability",
    orient: "top",
    titleOrient: "left",
    gradientThickness: 10,
    values: [0, 0.1, 0.25, 0.5, 1],
    format: ".2~f",
  },
} as const;

/** One view of one link. */
interface Panel {
  readonly name: string;
  readonly link: Link;
  readonly view: View;
  /** By row: the first of its actions. */
  readonly rows: readonly NamedAction[];
  /** By window and row. */
  readonly mixes: readonly (readonly number[])[];
}

function panelsOf(network: Network, { tracks }: Portrait): Panel[] {
  const names = distinct(network.links.slice(0, tracks.length).map(({ name }) => name));
  const panels: Panel[] = [];
  for (const [index, { windows }] of tracks.entries()) {
    if (panels.length >= MAX_PANELS) break;
    const link = network.links[index];
    for (const [at, view] of viewsOf(link).entries()) {
      const mixes = windows.map((window) => window.mixes[at]);
      const rows = mixes[0].map((_, row) => describeAction(network, link, row * strideOf(link, view)));
      panels.push({ name: names[index], link, view, rows, mixes });
    }
  }
  return panels;
}

function axisOf({ link, view, rows }: Panel): [title: string, labels: string[]] {
  const dbm = ({ powerDbm }: NamedAction): string => `${+powerDbm.toFixed(1)}`;
  if (view === "level") return ["dBm", rows.map(dbm)];
  if (view === "rate") return ["Rate", rows.map(({ rate = "" }) => rate.slice(0, 12))];
  if (view === "action" && rows.length <= MAX_LABELLED_ACTIONS) {
    return ["Channel @ dBm", rows.map((row) => `${row.channel} @ ${dbm(row)}`)];
  }
  const perChannel = rows.length / link.channels.length;
  return ["Channel", link.channels.map((_, at) => `${rows[at * perChannel].channel}`)];
}

function specOf(panel: Panel, edges: readonly number[], isLast: boolean): object {
  const { name, link, view, rows, mixes } = panel;
  const [axisTitle, labels] = axisOf(panel);
  const perLabel = rows.length / labels.length;
  const leastPx = view === "action" ? 96 : 2 * LABEL_PX;
  const height = Math.max(rows.length * MIN_ROW_PX, Math.min(130, Math.max(leastPx, labels.length * LABEL_PX)));
  const values = rows.flatMap((_, row) =>
    stretches(edges, ROOT_STEP, (window) => Math.sqrt(mixes[window][row])).map(({ value, ...span }) => ({
      ...span,
      top: row / perLabel,
      bottom: (row + 1) / perLabel,
      probability: +(value * value).toFixed(4),
    })),
  );
  const title = { text: shown(name), fontSize: 12, color: MUTED, offset: 3, frame: "group", limit: PLOT_WIDTH };
  return {
    ...(view === viewsOf(link)[0] && { title }),
    ...{ width: PLOT_WIDTH, height, data: { values }, view: { fill: "#f4f6f8" }, mark: "rect" },
    encoding: {
      x: slotAxis(edges, isLast),
      x2: { field: "toSlot" },
      y: { field: "top", ...rowAxis(labels, height, axisTitle) },
      y2: { field: "bottom" },
      color: COLOUR,
    },
  };
}

/** What a row sums over is left empty. */
function csvRows({ name, view, rows, mixes }: Panel, edges: readonly number[]): Row[] {
  const cells = rows.map(({ channel, powerDbm, rate }) => ({
    channel: view === "action" || view === "channel" ? channel : null,
    powerDbm: view === "action" || view === "level" ? powerDbm : null,
    ...(rate !== undefined && { rate: view === "rate" ? rate : null }),
  }));
  return mixes.flatMap((mix, window) =>
    mix.map((probability, row) => ({ link: name, slot: edges[window + 1], ...cells[row], probability })),
  );
}

export function mixChart(network: Network, strategy: string, portrait: Portrait): Chart {
  const { edges, tracks } = portrait;
  const panels = panelsOf(network, portrait);
  const links = new Set(panels.map(({ link }) => link)).size;
  const title = `Mixed strategies: ${strategy}`;
  const caption = [
    tracks.every(({ isStated }) => isStated)
      ? "The chance of each action, in the first run."
      : "This strategy states no probabilities, so these are the shares played in the first run.",
    panels.some(({ view, rows }) => view === "action" && rows.length > MAX_LABELLED_ACTIONS) &&
      "Within a channel, the power levels run from top to bottom.",
    panels.some(({ view }) => view !== "action") && "Each panel sums over the link's other choices.",
    links < network.links.length && `Only the first ${links} of ${network.links.length} links are shown.`,
  ];
  const vconcat = panels.map((panel, at) => specOf(panel, edges, at === panels.length - 1));
  return {
    name: `mixed-strategies-${slug(strategy)}`,
    title,
    caption: caption.filter(Boolean).join(" "),
    rows: panels.flatMap((panel) => csvRows(panel, edges)),
    spec: { title, spacing: 8, vconcat } as Chart["spec"],
  };
}
