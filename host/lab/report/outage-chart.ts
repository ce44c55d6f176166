// When each link's packets were lost, and when its ends were apart.

import type { Network } from "../../radio/network.js";
import { type Chart, distinct, PLOT_WIDTH, shown, slug } from "./chart.js";
import { slotAxis } from "./heat-map.js";
import type { Portrait } from "./portrait.js";
import { MUTED, PALETTE } from "./theme.js";
import { counted } from "./wording.js";

const [APART, LOST, OUTAGE] = ["ends apart", "lost on the air", "longest outage"];
const COLOURS = { [APART]: PALETTE[1], [LOST]: "#9aa5b1", [OUTAGE]: PALETTE[4] };
/** The longest outage is a bar under the axis, this share of a panel high. */
const BAR = 0.16;

export function outageChart({ links, hasSingleRadios }: Network, strategy: string, { edges, tracks }: Portrait): Chart {
  const names = distinct(links.slice(0, tracks.length).map(({ name }) => name));
  const kinds = hasSingleRadios ? [APART, LOST, OUTAGE] : [LOST, OUTAGE];
  const scale = { domain: kinds, range: kinds.map((kind) => COLOURS[kind]) };
  const windows = tracks.map((track, link) =>
    track.windows.map(({ sent, delivered, apart }, window) => ({
      link: names[link],
      fromSlot: edges[window],
      toSlot: edges[window + 1],
      sent,
      apartShare: apart / Math.max(1, sent),
      lostShare: (sent - delivered - apart) / Math.max(1, sent),
    })),
  );
  const vconcat = tracks.map(({ longestOutage: [fromSlot, toSlot] }, link) => {
    const bars = windows[link].flatMap(({ apartShare, lostShare, ...span }) => [
      { fromSlot: span.fromSlot, toSlot: span.toSlot, kind: APART, low: 0, high: apartShare },
      { fromSlot: span.fromSlot, toSlot: span.toSlot, kind: LOST, low: apartShare, high: apartShare + lostShare },
    ]);
    // A short outage is still drawn a few pixels wide.
    const shownSlots = Math.max(toSlot - fromSlot, (2 * edges[edges.length - 1]) / PLOT_WIDTH);
    const outage =
      toSlot > fromSlot ? [{ fromSlot, toSlot: fromSlot + shownSlots, kind: OUTAGE, low: -BAR, high: -BAR / 4 }] : [];
    const text = `${shown(names[link])}: longest outage ${counted(toSlot - fromSlot, "slot")}`;
    return {
      title: { text, fontSize: 12, color: MUTED, offset: 5, frame: "group", limit: PLOT_WIDTH },
      width: PLOT_WIDTH,
      height: tracks.length > 2 ? 56 : 110,
      data: { values: [...bars.filter(({ low, high }) => high > low), ...outage] },
      mark: "rect",
      encoding: {
        x: slotAxis(edges, link === tracks.length - 1),
        x2: { field: "toSlot" },
        y: {
          ...{ field: "low", type: "quantitative", scale: { domain: [-BAR, 1], nice: false } },
          axis: { title: null, values: [0, 0.5, 1], format: "%", domain: false },
        },
        y2: { field: "high" },
        fill: { field: "kind", scale, legend: { title: null, orient: "top" } },
      },
    };
  });
  const title = `Losses and outages: ${strategy}`;
  const apart = hasSingleRadios ? " The ends are apart when the receiver listens on another channel or rate." : "";
  const rest =
    tracks.length < links.length ? ` Only the first ${tracks.length} of ${links.length} links are shown.` : "";
  return {
    name: `outages-${slug(strategy)}`,
    title,
    caption: `The share of each link's packets that did not arrive, in the first run.${apart}${rest}`,
    rows: windows.flat(),
    spec: { title, spacing: 8, vconcat } as Chart["spec"],
  };
}
