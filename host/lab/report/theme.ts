import type { Config } from "vega-lite";

/**
 * After Okabe and Ito. The first five stay apart in any common colour blindness. Green and pink both turn grey for some
 * readers, so they come late and differ in lightness.
 */
export const PALETTE: readonly string[] = [
  "#0072b2",
  "#e69f00",
  "#262626",
  "#56b4e9",
  "#b5440e",
  "#009e73",
  "#e09cc8",
  "#d9c91a",
];

export const INK = "#1f2933";
export const MUTED = "#52606d";
const RULE = "#9aa5b1";

/** The look of every chart. */
export const THEME: Config = {
  font: "Helvetica, Arial, sans-serif",
  background: "white",
  padding: 10,
  view: { stroke: null },
  range: { category: [...PALETTE], heatmap: { scheme: "cividis" }, ramp: { scheme: "cividis" } },
  mark: { color: PALETTE[0], aria: false },
  line: { strokeWidth: 2, strokeJoin: "round" },
  title: { anchor: "start", color: INK, fontSize: 15, subtitleColor: MUTED, subtitleFontSize: 12, offset: 10 },
  axis: {
    domainColor: RULE,
    tickColor: RULE,
    gridColor: "#e9edf1",
    labelColor: MUTED,
    labelFontSize: 12,
    titleColor: INK,
    titleFontSize: 12,
    titleFontWeight: "normal",
    titlePadding: 8,
  },
  legend: {
    labelColor: INK,
    labelFontSize: 12,
    labelLimit: 220,
    titleColor: MUTED,
    titleFontSize: 12,
    titleFontWeight: "normal",
  },
  header: { labelColor: INK, labelFontSize: 12, labelFontWeight: "bold", titleColor: INK, titleFontSize: 12 },
};
