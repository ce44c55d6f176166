// A report as one HTML page that needs no script and no other file.

import type { Chart } from "./chart.js";
import { INK, MUTED, PALETTE } from "./theme.js";

export interface Table {
  readonly head: readonly string[];
  readonly rows: readonly (readonly string[])[];
  /** These are set left, and the rest right. */
  readonly textColumns: readonly number[];
}

/** Every string is plain text. */
export interface Section {
  readonly title: string;
  /** Set if the reader can fold it away: whether it starts open. */
  readonly isOpen?: boolean;
  readonly table?: Table;
  readonly paragraphs?: readonly string[];
  readonly charts?: readonly Chart[];
  readonly listings?: readonly string[];
}

export interface Page {
  readonly title: string;
  readonly lead: readonly string[];
  readonly sections: readonly Section[];
}

const STYLE = `
*{box-sizing:border-box}
body{margin:0;background:#f4f6f8;color:${INK};font:16px/1.5 system-ui,Helvetica,Arial,sans-serif;overflow-wrap:anywhere}
header,main{max-width:1180px;margin:0 auto;padding:0 clamp(8px,2vw,24px)}
header{padding-top:32px;padding-bottom:8px}
header small{color:${PALETTE[0]};font-weight:700;letter-spacing:.08em;text-transform:uppercase}
h1{margin:0 0 6px;font-size:2rem;line-height:1.2}
h2{margin:0;font-size:1.15rem}
p{margin:8px 0 0;max-width:62rem;color:${MUTED}}
header p{margin:2px 0}
section,details{margin:14px 0;padding:16px clamp(8px,2vw,24px);background:#fff;border:1px solid #dde3e9;border-radius:8px}
summary{cursor:pointer}
summary h2{display:inline}
.charts{display:grid;grid-template-columns:repeat(auto-fill,minmax(min(100%,440px),1fr));gap:20px 24px;margin-top:12px}
.charts:has([id^=outages-]){grid-template-rows:auto 1fr}
figure{margin:0}
.charts:has([id^=outages-]) [id^=mixed-]{grid-row:span 2}
figure svg{display:block;max-width:100%;height:auto}
figcaption{padding:0 10px;color:${MUTED};font-size:.875rem}
.table{overflow-x:auto;margin-top:8px}
table{width:100%;border-collapse:collapse;font-variant-numeric:tabular-nums;overflow-wrap:normal}
th,td{padding:6px 10px;border-bottom:1px solid #e9edf1;text-align:right;vertical-align:top}
th{color:${MUTED};font-size:.875rem;vertical-align:bottom}
.text{text-align:left}
td:first-child{font-weight:600;white-space:nowrap}
pre{max-height:28rem;margin:10px 0 0;padding:12px;overflow:auto;background:#f4f6f8;border-radius:6px;font-size:.85rem}
@media print{body{background:#fff}figure{break-inside:avoid}}`;

function escaped(text: string): string {
  return text.replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`).replace(/[^\P{Cc}\n\t]/gu, "\uFFFD");
}

function each(tag: string, texts: readonly string[] = []): string {
  return texts.map((text) => `<${tag}>${escaped(text)}</${tag}>`).join("\n");
}

function tableHtml({ head, rows, textColumns }: Table): string {
  const line = (tag: string, cells: readonly string[]): string => {
    const open = (column: number): string => (textColumns.includes(column) ? `<${tag} class="text">` : `<${tag}>`);
    return `<tr>${cells.map((cell, column) => `${open(column)}${escaped(cell)}</${tag}>`).join("")}</tr>`;
  };
  const body = rows.map((row) => line("td", row)).join("\n");
  return `<div class="table"><table><thead>${line("th", head)}</thead><tbody>\n${body}</tbody></table></div>`;
}

function sectionHtml(section: Section, svgs: ReadonlyMap<Chart, string>): string {
  const { title, isOpen, table, paragraphs, charts = [], listings } = section;
  const figures = charts.map(
    (chart) =>
      `<figure id="${escaped(chart.name)}"><div role="img" aria-label="${escaped(chart.title)}">${svgs.get(chart)}</div>${each("figcaption", [chart.caption])}</figure>`,
  );
  const body = [
    table && tableHtml(table),
    each("p", paragraphs),
    figures.length > 0 && `<div class="charts">\n${figures.join("\n")}\n</div>`,
    each("pre", listings),
  ].filter(Boolean);
  const heading = each("h2", [title]);
  if (isOpen === undefined) return `<section>${heading}\n${body.join("\n")}</section>`;
  return `<details${isOpen ? " open" : ""}><summary>${heading}</summary>\n${body.join("\n")}</details>`;
}

export function pageHtml({ title, lead, sections }: Page, svgs: ReadonlyMap<Chart, string>): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
${each("title", [`${title} - airbandit`])}
<style>${STYLE}
</style>
</head>
<body>
<header><small>airbandit</small>${each("h1", [title])}
${each("p", lead)}</header>
<main>
${sections.map((section) => sectionHtml(section, svgs)).join("\n")}
</main>
</body>
</html>
`;
}
