// Each link's mixed strategy over time, as heat maps.

import { describeAction, type Link, type Network } from "../../radio/network.js";
import { type Chart, distinct, PLOT_WIDTH, shown, slug } from "./chart.js";
import { LABEL_PX, rowAxis, slotAxis, stretches } from "./heat-map.js";
import type { Portrait } from "./portrait.js";
import { MUTED } from "./theme.js";

/** With no more actions than this, each has a label; otherwise each channel has. */
const MAX_LABELLED_ACTIONS = 8;
/** Colour goes by the root of the probability, so that small ones show. This is its step. */
const ROOT_STEP = 0.05;
const MIN_ROW_PX = 1.5;

interface Panel {
  readonly height: number;
  readonly data: { values: object[] };
  readonly y: object;
}

function panel(network: Network, link: Link, edges: readonly number[], mixes: readonly number[][]): Panel {
  const actions = [...mixes[0].keys()];
  const byAction = actions.length <= MAX_LABELLED_ACTIONS;
  const labels = byAction
    ? actions
        .map((action) => describeAction(network, link, action))
        .map(({ channel, powerDbm }) => `${channel} @ ${+powerDbm.toFixed(1)}`)
    : link.channels.map((channel) => `${network.channelIds[channel]}`);
  const perLabel = actions.length / labels.length;
  const height = Math.max(actions.length * MIN_ROW_PX, Math.min(130, Math.max(96, labels.length * LABEL_PX)));
  const values = actions.flatMap((action) =>
    stretches(edges, ROOT_STEP, (window) => Math.sqrt(mixes[window][action])).map(({ value, ...span }) => ({
      ...span,
      top: action / perLabel,
      bottom: (action + 1) / perLabel,
      probability: +(value * value).toFixed(4),
    })),
  );
  return {
    height,
    data: { values },
    y: { field: "top", ...rowAxis(labels, height, byAction ? "Channel @ dBm" : "Channel") },
  };
}

export function mixChart(network: Network, strategy: string, { edges, mixes, isStated }: Portrait): Chart {
  const names = distinct(network.links.slice(0, mixes.length).map(({ name }) => name));
  const title = `Mixed strategies: ${strategy}`;
  const color = {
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
  const vconcat = mixes.map((own, link) => {
    const { y, ...rest } = panel(network, network.links[link], edges, own);
    return {
      ...rest,
      title: {
        text: shown(names[link]),
        fontSize: 12,
        color: MUTED,
        offset: 3,
        frame: "group",
        limit: PLOT_WIDTH,
      } as const,
      width: PLOT_WIDTH,
      view: { fill: "#f4f6f8" },
      mark: "rect" as const,
      encoding: {
        x: slotAxis(edges, link === mixes.length - 1),
        x2: { field: "toSlot" },
        y,
        y2: { field: "bottom" },
        color,
      },
    };
  });
  const caption = [
    isStated
      ? "The chance of each action, in the first run."
      : "This strategy states no probabilities, so these are the shares played in the first run.",
    mixes.some((own) => own[0].length > MAX_LABELLED_ACTIONS) &&
      "Within a channel, the power levels run from top to bottom.",
    mixes.length < network.links.length && `Only the first ${mixes.length} of ${network.links.length} links are shown.`,
  ];
  return {
    name: `mixed-strategies-${slug(strategy)}`,
    title,
    caption: caption.filter(Boolean).join(" "),
    rows: mixes.flatMap((own, link) =>
      own.flatMap((mix, window) =>
        mix.map((probability, action) => ({
          link: names[link],
          slot: edges[window + 1],
          ...describeAction(network, network.links[link], action),
          probability,
        })),
      ),
    ),
    spec: { title, spacing: 8, vconcat },
  };
}
