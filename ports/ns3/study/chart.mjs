import { renderSvg } from "../../../dist/lab/report/svg.js";
import { INK, PALETTE } from "../../../dist/lab/report/theme.js";
import { confidence95, mean } from "../../../dist/support/statistics.js";

/** @import { Entry } from "./measure.mjs" */
/** @typedef {{ title: string, figure: string, scale: number, unit: string, top?: number }} Panel */

const BASELINE_COLOUR = "#b4bdc7";

/** @type {Panel[]} */
const PANELS = [
  { title: "Packets delivered at the first try", figure: "deliveryRatio", scale: 100, unit: "%", top: 100 },
  { title: "Energy radiated for each delivered packet", figure: "radiatedUjPerDelivery", scale: 1, unit: " µJ" },
];

/** @param {Entry[]} entries @param {Panel} panel @param {boolean} hasLabels @returns {object} */
function panelSpec(entries, { title, figure, scale, unit, top }, hasLabels) {
  const values = entries.map(({ label, isBaseline, runs }) => {
    const all = runs.map((figures) => scale * figures[figure]);
    const [value, margin] = [mean(all), confidence95(all)];
    const colour = isBaseline ? BASELINE_COLOUR : PALETTE[0];
    return { label, colour, value, low: value - margin, high: value + margin, text: `${value.toFixed(1)}${unit}` };
  });
  /** @param {string} field */
  const x = (field) => ({ field, type: "quantitative", axis: null, scale: { domainMin: 0, domainMax: top } });
  const axis = hasLabels
    ? { title: null, ticks: false, domain: false, labelFontSize: 14, labelColor: INK, labelPadding: 8 }
    : null;
  return {
    ...{ title: { text: title, fontSize: 13 }, width: 280, height: 140, data: { values } },
    encoding: { y: { field: "label", type: "nominal", sort: null, axis, scale: { paddingInner: 0.25 } } },
    layer: [
      { mark: "bar", encoding: { x: x("value"), color: { field: "colour", type: "nominal", scale: null } } },
      { mark: { type: "rule", color: INK }, encoding: { x: x("low"), x2: { field: "high" } } },
      {
        mark: { type: "text", align: "left", dx: 6, fontSize: 14, color: INK },
        encoding: { x: x("high"), text: { field: "text" } },
      },
    ],
  };
}

/** Delivery and energy side by side, as SVG. @param {Entry[]} entries @returns {Promise<string>} */
export function drawChart(entries) {
  const title = {
    text: "Six 802.15.4 links beside three busy Wi-Fi cells, in ns-3",
    subtitle: `One radio at each end; baselines tuned for the scene. Means of ${entries[0].runs.length} rooms, with 95% intervals.`,
    ...{ fontSize: 17, offset: 16 },
  };
  return renderSvg({ title, spacing: 24, hconcat: PANELS.map((panel, at) => panelSpec(entries, panel, at === 0)) });
}
