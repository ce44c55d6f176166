// Who sat on which channel, with the interferers behind them.

import type { Network } from "../../radio/network.js";
import { toDb } from "../../support/units.js";
import { type Chart, distinct, PLOT_WIDTH, type Row, shown, slug } from "./chart.js";
import { LABEL_PX, rowAxis, slotAxis, stretches } from "./heat-map.js";
import type { Portrait } from "./portrait.js";
import { PALETTE } from "./theme.js";

/** Links get lanes of their own while there is a colour for each and no more than this many lanes in all. */
const MAX_LANES = 132;
const MAX_HEIGHT_PX = 1100;
const LANE_PX = 12;
/** The share of a channel's band that lanes leave free on each side, where the interference always shows. */
const MARGIN = 0.14;
const POOLED_MARGIN = 0.25;
/** Interferers that the caption names. */
const MAX_NAMED = 8;
const SHARE_STEP = 0.1;
const INTERFERENCE_STEP_DB = 3;

const LEGEND = { orient: "top", titleOrient: "left", gradientThickness: 10 } as const;

interface Occupant {
  readonly name: string;
  /** Its transmissions for each slot, on all channels together, while it is present. */
  readonly load: number;
  /** Transmissions for each slot. */
  share(channel: number, window: number): number;
}

function occupantsOf({ links, channelIds }: Network, portrait: Portrait): Occupant[] {
  if (links.length > PALETTE.length || (links.length > 1 && links.length * channelIds.length > MAX_LANES)) {
    const share = (channel: number, window: number): number =>
      portrait.transmissions[window][channel] / portrait.slotsIn(window);
    return [{ name: "all links", load: links.reduce((sum, { dutyCycle }) => sum + dutyCycle, 0), share }];
  }
  return distinct(links.map(({ name }) => name)).map((name, index) => ({
    name,
    load: links[index].dutyCycle,
    share(channel: number, window: number): number {
      const { sentByChannel } = portrait.tracks[index].windows[window];
      return (sentByChannel[links[index].channels.indexOf(channel)] ?? 0) / portrait.slotsIn(window);
    },
  }));
}

function interferenceDbm(portrait: Portrait, channel: number, window: number): number | null {
  const powerMw = portrait.interferenceMw[window][channel] / portrait.slotsIn(window);
  return powerMw > 0 ? toDb(powerMw) : null;
}

/** Grey bands, darker the further the interference rises above the noise. */
function interferenceLayers({ channelIds, noiseDbm }: Network, portrait: Portrait): object[] {
  const values = channelIds.flatMap((_, channel) =>
    stretches(portrait.edges, INTERFERENCE_STEP_DB, (window) =>
      Math.max(0, (interferenceDbm(portrait, channel, window) ?? noiseDbm) - noiseDbm),
    ).map((span) => ({ ...span, top: channel, bottom: channel + 1 })),
  );
  if (values.length === 0) return [];
  const mostDb = values.reduce((most, { value }) => Math.max(most, value), 20);
  const scale = { type: "pow", exponent: 2, domain: [0, mostDb], range: ["#f7f7f7", "#a6a6a6"] };
  const legend = {
    ...LEGEND,
    orient: "bottom",
    title: "Interferers (dBm)",
    values: [0, 0.6, 0.8, 1].map((part) => part * mostDb),
    labelExpr: `format(datum.value + (${noiseDbm}), ".0f")`,
  };
  return [
    { data: { values }, mark: "rect", encoding: { fill: { field: "value", type: "quantitative", scale, legend } } },
  ];
}

/** One blue band for each channel, darker the more links are on it. */
function pooledLayer({ channelIds }: Network, { edges }: Portrait, { load, share }: Occupant): object {
  const step = (SHARE_STEP * load) / channelIds.length;
  const values = channelIds.flatMap((_, channel) =>
    stretches(edges, step, (window) => share(channel, window)).map((span) => ({
      ...span,
      top: channel + POOLED_MARGIN,
      bottom: channel + 1 - POOLED_MARGIN,
    })),
  );
  const scale = { zero: true, range: ["#deebf7", "#053061"], interpolate: "lab" };
  const fill = { field: "value", type: "quantitative", scale, legend: { ...LEGEND, title: "Links on the channel" } };
  return { data: { values }, mark: "rect", encoding: { fill } };
}

/** A lane for each link. A bar's thickness, not its shade, is the share, so that its colour stays the legend's. */
function laneLayer(
  { channelIds }: Network,
  { edges }: Portrait,
  occupants: readonly Occupant[],
  heightPx: number,
): object {
  const lane = (1 - 2 * MARGIN) / occupants.length;
  const pixel = channelIds.length / heightPx;
  const step = Math.min(SHARE_STEP, 1 / channelIds.length);
  const values = occupants.flatMap(({ name, load, share }, link) =>
    channelIds.flatMap((_, channel) =>
      stretches(edges, step, (window) => Math.min(1, share(channel, window) / load)).map(({ value, ...span }) => {
        const [middle, half] = [channel + MARGIN + (link + 0.5) * lane, Math.max(pixel, 0.92 * value * lane) / 2];
        return { ...span, link: shown(name), top: middle - half, bottom: middle + half };
      }),
    ),
  );
  const columns = occupants.some(({ name }) => name.length > 12) ? 2 : 4;
  const legend = { title: null, orient: "top", columns, labelLimit: 190 };
  const fill = { field: "link", scale: { domain: occupants.map(({ name }) => shown(name)), range: PALETTE }, legend };
  return { data: { values }, mark: "rect", encoding: { fill } };
}

function captionOf({ interferers }: Portrait, isPooled: boolean): string {
  const links = isPooled
    ? "There is no room for a lane for each link, so blue is how many sent on a channel in a slot."
    : "The thicker a link's bar, the more of its slots it spent on that channel.";
  const named = interferers.length > MAX_NAMED ? [...interferers.slice(0, MAX_NAMED), "others"] : interferers;
  const grey = named.length === 0 ? "" : ` Grey is the mean power of ${new Intl.ListFormat("en-GB").format(named)}.`;
  return `The first run. ${links}${grey}`;
}

function rowsOf({ channelIds }: Network, portrait: Portrait, occupants: readonly Occupant[]): Row[] {
  return occupants.flatMap(({ name, share }) =>
    channelIds.flatMap((id, channel) =>
      portrait.edges.slice(1).map((toSlot, window) => ({
        link: name,
        channel: id,
        fromSlot: portrait.edges[window],
        toSlot,
        transmissionsPerSlot: share(channel, window),
        interferenceDbm: interferenceDbm(portrait, channel, window),
      })),
    ),
  );
}

export function occupancyChart(network: Network, strategy: string, portrait: Portrait): Chart {
  const { channelIds, links } = network;
  const occupants = occupantsOf(network, portrait);
  const height = Math.min(
    MAX_HEIGHT_PX,
    Math.max(160, channelIds.length * Math.max(2 * LABEL_PX, (occupants.length + 1) * LANE_PX)),
  );
  const y = { field: "top", ...rowAxis(channelIds.map(String), height, "Channel") };
  const encoding = { x: slotAxis(portrait.edges), x2: { field: "toSlot" }, y, y2: { field: "bottom" } };
  const rules = channelIds.length * LABEL_PX > height ? [] : channelIds.map((_, top) => ({ top }));
  const title = `Who sat on which channel: ${strategy}`;
  const isPooled = occupants.length < links.length;
  const front = isPooled
    ? pooledLayer(network, portrait, occupants[0])
    : laneLayer(network, portrait, occupants, height);
  const layer = [
    ...[...interferenceLayers(network, portrait), front].map((each) => ({
      encoding,
      layer: [each],
    })),
    { data: { values: rules }, mark: { type: "rule", color: "#cbd2d9" }, encoding: { y } },
  ];
  return {
    name: `channels-${slug(strategy)}`,
    title,
    caption: captionOf(portrait, isPooled),
    rows: rowsOf(network, portrait, occupants),
    spec: {
      title,
      width: PLOT_WIDTH,
      height,
      layer,
      resolve: { scale: { fill: "independent" } },
    } as Chart["spec"],
  };
}
