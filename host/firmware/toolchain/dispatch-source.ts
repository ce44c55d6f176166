// assembly/strategies/strategies.ts: each method of the interface in strategy.ts, passed on to a node's own strategy.

import { existsSync, readFileSync } from "node:fs";
import { constantName } from "../../core/abi.js";
import { packagePath } from "../../support/files.js";
import type { AbiDefinition } from "./abi-definition.js";

const METHOD = /^ {2}(\w+)\((.*)\): (\w+);$/gm;

function typeName(strategy: string): string {
  return strategy[0].toUpperCase() + strategy.slice(1);
}

function importOf(strategy: string): string {
  const isFolder = existsSync(packagePath(`assembly/strategies/${strategy}`));
  return `import { ${typeName(strategy)} } from "./${isFolder ? `${strategy}/` : ""}${strategy}";`;
}

/** A method that takes no node is asked before there is one, so it is told the strategy and has no state. */
function dispatch(strategies: readonly string[], [, name, params, result]: RegExpMatchArray): string {
  const hasNode = params.startsWith("node:");
  const args = params.replace(/: \w+/g, "");
  const cases = strategies.map((strategy) => {
    const constant = constantName(strategy);
    const test = `HAS_${constant} && (HAS_ONE || ${hasNode ? "node." : ""}strategy === Strategy.${constant})`;
    const call = `changetype<${typeName(strategy)}>(${hasNode ? "node.state" : "0"}).${name}(${args})`;
    return `if (${test}) {\n      ${result === "void" ? "" : "return "}${call};\n    }`;
  });
  return [
    `  static ${name}(${hasNode ? "" : "strategy: i32, "}${params}): ${result} {`,
    `    ${cases.join(" else ")}`,
    ...(result === "void" ? [] : [`    return ${result === "bool" ? "false" : "0"};`]),
    "  }",
  ].join("\n");
}

export function dispatchSource(abi: AbiDefinition): string {
  const strategies = Object.keys(abi.strategies);
  const contract = readFileSync(packagePath("assembly/strategies/strategy.ts"), "utf8");
  return [
    "// Written by `npm run generate` from ../abi.yaml and strategy.ts, which documents each method. Edit those.",
    "// Dispatch is by comparison, so there is no function table, and a strategy that a build leaves out leaves no code.",
    "",
    'import { Strategy } from "../abi";',
    'import { STRATEGY_MASK } from "../config";',
    ...(contract.match(/^import .*$/gm) ?? []),
    ...strategies.map(importOf),
    "",
    "const HAS_ONE = (STRATEGY_MASK & (STRATEGY_MASK - 1)) === 0;",
    ...strategies
      .map(constantName)
      .map((name) => `const HAS_${name} = (STRATEGY_MASK & (1 << Strategy.${name})) !== 0;`),
    "",
    "export class Strategies {",
    [...contract.matchAll(METHOD)].map((method) => dispatch(strategies, method)).join("\n\n"),
    "}\n",
  ].join("\n");
}
