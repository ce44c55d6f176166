import { PROCESSORS } from "../firmware/export/arm.js";
import type { ArmResult } from "../lab/bench/arm-bench.js";
import { BASELINE_SLOTS, type BaselineResult } from "../lab/bench/baseline.js";
import { type Bench, type BenchResult, hostMachine } from "../lab/bench/bench.js";
import { type Latency, RUNS } from "../lab/bench/latency.js";
import type { FunctionCost } from "../lab/bench/profile.js";
import { actionsOf, FEEDBACK_KINDS, type Shape } from "../lab/bench/workload.js";
import { count, print, printTable } from "./output.js";

const KEY = ["Strategy", "Actions"];

function key(name: string, shape: Shape): string[] {
  const { channels, levels, rates } = shape;
  return [name, `${actionsOf(shape)} (${channels}x${levels}${rates ? `x${rates}` : ""})`];
}

function microseconds(ns: number): string {
  return (ns / 1000).toFixed(ns < 9995 ? 2 : ns < 99_950 ? 1 : 0);
}

function printSizes({ results, stockModuleBytes }: Bench): void {
  print("Bytes for one node, as exported, and solver sweeps in a slot\n");
  const rows = results.map((result) => [
    ...key(result.strategy, result),
    ...[result.stateBytes, result.snapshotBytes, result.memoryBytes, result.moduleBytes].map(count),
    ...[result.sweeps.mean.toFixed(2), count(result.sweeps.worst)],
  ]);
  printTable([...KEY, "State", "Snapshot", "Memory", "Module", "Sweeps", "worst"], rows);
  const { portable, simd } = stockModuleBytes;
  print(`\nThe stock module, with every strategy, is ${count(portable)} bytes; with SIMD, ${count(simd)}.`);
}

function printLatency({ results, plain, node }: Bench): void {
  if (node === null) return;
  const cells = ({ medianNs, p99Ns, worstNs }: Latency): string[] => [medianNs, p99Ns, worstNs].map(microseconds);
  const row = (result: BenchResult): string[][] => {
    const { latency } = result;
    if (latency === null) return [];
    const yardstick = plain.find((other) => key("", other)[1] === key("", result)[1]);
    const ratio = yardstick ? `${(yardstick.latency.medianNs / latency.simd.medianNs).toFixed(1)}x` : "";
    return [[...key(result.strategy, result), ...cells(latency.portable), ...cells(latency.simd), ratio]];
  };
  const plainRows = plain.map((result) => [...key("plain TS", result), ...cells(result.latency), "", "", "", ""]);
  print(`\nMicroseconds for select + feedback in Node ${node.version}, on ${node.cpu}\n`);
  printTable(
    [...KEY, "Portable: median", "p99", "worst", "SIMD: median", "p99", "worst", "Speed"],
    [...results.flatMap(row), ...plainRows],
  );
  print(`
Each slot counts at its quickest of ${RUNS} identical runs, less the ${node.clockCostNs} ns that reading the clock takes.
"plain TS" is NR-BEWAS in plain TypeScript. Speed is its median over that of the SIMD build.`);
}

function costCells({ instructions, cycles }: ArmResult): string[] {
  const costs = cycles ?? instructions;
  if (costs === null) return ["too large", "", "", "", "", ""];
  const cell = (amount: number): string => (Number.isFinite(amount) ? count(amount) : "uncounted");
  return FEEDBACK_KINDS.flatMap((kind) => [cell(costs[kind].mean), cell(costs[kind].worst)]);
}

function printArm({ results, arm }: Bench): void {
  if (arm === null) return;
  const rows = results.flatMap((result) => {
    if (result.arm === null) return [];
    const { flashBytes, smallFlashBytes, ramBytes, stackBytes } = result.arm;
    return [
      [
        ...key(result.strategy, result),
        ...[flashBytes, smallFlashBytes, ramBytes, stackBytes].map(count),
        ...costCells(result.arm),
      ],
    ];
  });
  const target = `a ${PROCESSORS[arm.processor].label}, bounds checks ${arm.boundsChecks ? "on" : "off"}`;
  const unit = arm.processor === "m0plus" ? "cycles" : "instructions";
  print(`\nBytes, and ${unit} for select + feedback by kind of feedback, on ${target}\n`);
  printTable(
    [...KEY, "Flash", "at -Os", "RAM", "Stack", "Reward: mean", "worst", "SINR: mean", "worst", "ACK: mean", "worst"],
    rows,
  );
  print(`\n${arm.note}`);
}

export function printBench(bench: Bench): void {
  const horizon = bench.horizon === 0 ? "no horizon" : `a horizon of ${count(bench.horizon)}`;
  print(`${count(bench.slots)} slots of a fading link among moving interferers, with ${horizon}.\n`);
  printSizes(bench);
  printLatency(bench);
  printArm(bench);
}

export function printProfile(functions: readonly FunctionCost[]): void {
  const figures = functions.map(({ instructions, flashBytes }) => [
    ...FEEDBACK_KINDS.map((kind) => instructions[kind]),
    flashBytes,
  ]);
  const totals = figures.reduce((sums, row) => sums.map((sum, column) => sum + row[column]));
  const cells = (row: readonly number[]): string[] =>
    row.map((figure) => (figure < 0.5 ? "" : count(Math.round(figure))));
  print("On a Cortex-M4F: each function's own instructions in a mean slot, at -O2, and its bytes of code, at -Os\n");
  printTable(
    ["Function", "Reward", "SINR", "ACK", "Bytes"],
    [["All", ...cells(totals)], ...functions.map(({ name }, index) => [name, ...cells(figures[index])])],
  );
}

export function printBaseline(source: string, results: readonly BaselineResult[]): void {
  const { version, cpu } = hostMachine();
  print(`CPU time of select + feedback over ${count(BASELINE_SLOTS)} slots, on ${cpu}`);
  print(`Baseline: ${source}, by cc -O2. Core: the SIMD build in Node ${version}.\n`);
  const rows = results.map(({ strategy, actions, baselineNs, coreNs, ratio }) => [
    ...[strategy, `${actions}`, microseconds(baselineNs), microseconds(coreNs), `${ratio.toFixed(1)}x`],
  ]);
  printTable([...KEY, "Baseline (µs)", "Core (µs)", "Speed"], rows);
}
