// The report of `airbandit simulate`.

import { Document, isMap, isScalar, visit } from "yaml";
import type { Network } from "../../radio/network.js";
import { paysForDelivery } from "../../radio/payoffs/earnings.js";
import type { LoadedScenario } from "../../scenarios/file.js";
import type { Series, Spread } from "../../support/series.js";
import type { Checkpoint } from "../equilibria/convergence.js";
import type { Chart } from "./chart.js";
import { resultNotes, resultTable } from "./columns.js";
import { type Line, lineChart, SLOT_AXIS } from "./line-chart.js";
import { mixChart } from "./mix-chart.js";
import { occupancyChart } from "./occupancy-chart.js";
import { outageChart } from "./outage-chart.js";
import type { Page, Section } from "./page.js";
import type { Recorder } from "./recorder.js";
import type { Timeline } from "./timeline.js";
import type { CurvePoint } from "./trade-off.js";
import { tradeOffChart } from "./trade-off-chart.js";
import {
  describeNetwork,
  describeRuns,
  type Finding,
  type Findings,
  hasEnergy,
  labelOf,
  losesPackets,
} from "./wording.js";

/** A scenario that takes more characters than this is cut short. */
const MAX_LISTING = 100_000;

/** How a report can be made again. */
export interface Provenance {
  readonly command: string;
  readonly version: string;
}

function unitOf(network: Network): string {
  return paysForDelivery(network) ? "packets" : "bit/s/Hz";
}

function timeCharts(network: Network, { results }: Findings, recorder: Recorder): Chart[] {
  const unit = unitOf(network);
  const linesOf = (pick: (timeline: Timeline) => Series): Line[] =>
    results.map((result) => {
      const { timeline } = recorder.of(result.strategy);
      const series = pick(timeline);
      const points = timeline.edges
        .slice(1)
        .flatMap((x, window) => (series.has(window) ? [{ x, ...series.at(window) }] : []));
      return { name: labelOf(result), points };
    });
  return [
    {
      name: "utility",
      title: "Utility",
      caption: "The sum over links, less the price of power. Higher is better.",
      y: { title: `Utility for each slot (${unit})`, column: "utility" },
      lines: linesOf(({ utility }) => utility),
    },
    losesPackets(network) && {
      name: "delivery",
      title: "Delivery",
      caption: "The share of packets that arrived, whether or not the sender heard so.",
      y: { title: "Packets delivered (share)", column: "deliveryRatio" },
      lines: linesOf(({ delivered }) => delivered),
    },
    hasEnergy(network) && {
      name: "energy",
      title: "Energy",
      caption: "Supply times airtime, for each packet sent.",
      y: { title: "Energy for each packet (mJ)", column: "energyMj", zero: true },
      lines: linesOf(({ energyMj }) => energyMj),
    },
    network.hasSingleRadios === true && {
      name: "apart",
      title: "Slots apart",
      caption: "The share of packets sent where the receiver was not listening.",
      y: { title: "Packets sent apart (share)", column: "apartShare", zero: true },
      lines: linesOf(({ apart }) => apart),
    },
    {
      name: "regret",
      title: "Regret",
      caption: "What the mean link has lost so far against each slot's best action. Flatter is better.",
      y: {
        title: `Cumulative regret (${unit}${paysForDelivery(network) ? "" : " × slots"})`,
        column: "cumulativeRegret",
        zero: true,
      },
      lines: linesOf(({ slotRegret }) => slotRegret),
    },
    {
      name: "power",
      title: "Power used",
      caption: "The mean over all transmissions.",
      y: { title: "Transmit power (mW)", column: "powerMw", zero: true },
      lines: linesOf(({ powerMw }) => powerMw),
    },
    {
      name: "internal-regret",
      title: "Internal regret",
      caption: "What the mean link would have gained so far by its best swap of one action for another.",
      y: { title: `Internal regret for each slot (${unit})`, column: "internalRegret", zero: true },
      lines: linesOf(({ internalRegret }) => internalRegret),
    },
  ]
    .filter((chart) => chart !== false)
    .filter(({ lines }) => lines.some(({ points }) => points.length > 0))
    .map((chart) => lineChart({ ...chart, x: SLOT_AXIS }));
}

function equilibriumSections(network: Network, { results }: Findings): Section[] {
  const linesOf = (pick: (checkpoint: Checkpoint) => Spread | null): Line[] =>
    results
      .map((result, style) => ({
        name: labelOf(result),
        style,
        points: (result.equilibrium?.overTime ?? []).flatMap((checkpoint) => {
          const spread = pick(checkpoint);
          return spread === null ? [] : [{ x: checkpoint.slot, ...spread }];
        }),
      }))
      .filter(({ points }) => points.length > 0);
  const charts = [
    {
      name: "epsilon",
      title: "ε of the joint play",
      caption: "The most that any link would have gained so far by a swap of one action for another.",
      y: { title: `ε (${unitOf(network)})`, column: "epsilon", zero: true },
      lines: linesOf(({ epsilon }) => epsilon),
    },
    {
      name: "distance",
      title: "Distance to the correlated equilibria",
      caption: "From the empirical joint distribution so far to the nearest correlated equilibrium.",
      y: { title: "L1 distance (0 to 2)", column: "distance", zero: true },
      lines: linesOf(({ distance }) => distance),
    },
  ]
    .filter(({ lines }) => lines.length > 0)
    .map((chart) => lineChart({ ...chart, x: { ...SLOT_AXIS, log: true } }));
  return charts.length === 0 ? [] : [{ title: "Towards equilibrium", charts }];
}

function strategySection(network: Network, result: Finding, recorder: Recorder, isOpen: boolean): Section {
  const { portrait } = recorder.of(result.strategy);
  const label = labelOf(result);
  return {
    title: `Inside a run: ${label}`,
    isOpen,
    charts: [
      occupancyChart(network, label, portrait),
      mixChart(network, label, portrait),
      ...(losesPackets(network) ? [outageChart(network, label, portrait)] : []),
    ],
  };
}

function settingsSection({ scenario }: LoadedScenario, { command, version }: Provenance): Section {
  const document = new Document(scenario, { aliasDuplicateObjects: false });
  visit(document, {
    Seq(_, list): void {
      list.flow = !list.items.some(isMap);
      // A channel or a rate takes one line.
      for (const item of list.items) if (isMap(item)) item.flow = item.items.every(({ value }) => isScalar(value));
    },
  });
  const yaml = document.toString({ flowCollectionPadding: false, lineWidth: 110 });
  const cut = `${yaml.slice(0, yaml.lastIndexOf("\n", MAX_LISTING))}\n# Cut short here: the scenario is too long for this page.`;
  return {
    title: "Settings",
    paragraphs: [
      `With airbandit ${version}, this command gives the same results. Below it is the scenario, with its defaults filled in.`,
    ],
    listings: [command, yaml.length > MAX_LISTING ? cut : yaml],
  };
}

export function simulationPage(
  loaded: LoadedScenario,
  findings: Findings,
  recorder: Recorder,
  curve: readonly CurvePoint[],
  provenance: Provenance,
): Page {
  const { scenario, network, picks } = loaded;
  const [first, ...others] = findings.results.map((result, index) =>
    strategySection(network, result, recorder, index === 0),
  );
  const setting = { saving: scenario.saving, pricePerMw: network.utility.pricePerMw };
  const tradeOff = hasEnergy(network) ? tradeOffChart(findings, setting, curve) : undefined;
  const bands = "Each line is the mean over the runs, in a band from the lowest run to the highest.";
  return {
    title: network.name,
    lead: [
      ...(scenario.description === undefined ? [] : [scenario.description]),
      `${describeNetwork(network, scenario)}. ${describeRuns(findings)}.`,
      ...picks.map((pick) => `Picked: ${pick}.`),
    ],
    sections: [
      {
        title: "Results",
        table: resultTable(network, findings),
        paragraphs: resultNotes(network, findings),
        charts: tradeOff && [tradeOff],
      },
      first,
      {
        title: "Over time",
        paragraphs: findings.runs > 1 ? [bands] : [],
        charts: timeCharts(network, findings, recorder),
      },
      ...equilibriumSections(network, findings),
      ...others,
      settingsSection(loaded, provenance),
    ],
  };
}
