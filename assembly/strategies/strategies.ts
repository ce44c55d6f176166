// Written by `npm run generate` from ../abi.yaml and strategy.ts, which documents each method. Edit those.
// Dispatch is by comparison, so there is no function table, and a strategy that a build leaves out leaves no code.

import { Strategy } from "../abi";
import { STRATEGY_MASK } from "../config";
import { Node } from "../node/node";
import { Change, Evidence } from "../node/utility";
import { Adaptive } from "./adaptive/adaptive";
import { Bewas } from "./bewas";
import { Bfpls } from "./bfpls";
import { Berts } from "./berts";

const HAS_ONE = (STRATEGY_MASK & (STRATEGY_MASK - 1)) === 0;
const HAS_ADAPTIVE = (STRATEGY_MASK & (1 << Strategy.ADAPTIVE)) !== 0;
const HAS_BEWAS = (STRATEGY_MASK & (1 << Strategy.BEWAS)) !== 0;
const HAS_BFPLS = (STRATEGY_MASK & (1 << Strategy.BFPLS)) !== 0;
const HAS_BERTS = (STRATEGY_MASK & (1 << Strategy.BERTS)) !== 0;

export class Strategies {
  static stateBytes(strategy: i32, channels: i32, levels: i32, rates: i32): i32 {
    if (HAS_ADAPTIVE && (HAS_ONE || strategy === Strategy.ADAPTIVE)) {
      return changetype<Adaptive>(0).stateBytes(channels, levels, rates);
    } else if (HAS_BEWAS && (HAS_ONE || strategy === Strategy.BEWAS)) {
      return changetype<Bewas>(0).stateBytes(channels, levels, rates);
    } else if (HAS_BFPLS && (HAS_ONE || strategy === Strategy.BFPLS)) {
      return changetype<Bfpls>(0).stateBytes(channels, levels, rates);
    } else if (HAS_BERTS && (HAS_ONE || strategy === Strategy.BERTS)) {
      return changetype<Berts>(0).stateBytes(channels, levels, rates);
    }
    return 0;
  }

  static workBytes(strategy: i32, channels: i32, levels: i32, rates: i32): i32 {
    if (HAS_ADAPTIVE && (HAS_ONE || strategy === Strategy.ADAPTIVE)) {
      return changetype<Adaptive>(0).workBytes(channels, levels, rates);
    } else if (HAS_BEWAS && (HAS_ONE || strategy === Strategy.BEWAS)) {
      return changetype<Bewas>(0).workBytes(channels, levels, rates);
    } else if (HAS_BFPLS && (HAS_ONE || strategy === Strategy.BFPLS)) {
      return changetype<Bfpls>(0).workBytes(channels, levels, rates);
    } else if (HAS_BERTS && (HAS_ONE || strategy === Strategy.BERTS)) {
      return changetype<Berts>(0).workBytes(channels, levels, rates);
    }
    return 0;
  }

  static start(node: Node): void {
    if (HAS_ADAPTIVE && (HAS_ONE || node.strategy === Strategy.ADAPTIVE)) {
      changetype<Adaptive>(node.state).start(node);
    } else if (HAS_BEWAS && (HAS_ONE || node.strategy === Strategy.BEWAS)) {
      changetype<Bewas>(node.state).start(node);
    } else if (HAS_BFPLS && (HAS_ONE || node.strategy === Strategy.BFPLS)) {
      changetype<Bfpls>(node.state).start(node);
    } else if (HAS_BERTS && (HAS_ONE || node.strategy === Strategy.BERTS)) {
      changetype<Berts>(node.state).start(node);
    }
  }

  static draw(node: Node): i32 {
    if (HAS_ADAPTIVE && (HAS_ONE || node.strategy === Strategy.ADAPTIVE)) {
      return changetype<Adaptive>(node.state).draw(node);
    } else if (HAS_BEWAS && (HAS_ONE || node.strategy === Strategy.BEWAS)) {
      return changetype<Bewas>(node.state).draw(node);
    } else if (HAS_BFPLS && (HAS_ONE || node.strategy === Strategy.BFPLS)) {
      return changetype<Bfpls>(node.state).draw(node);
    } else if (HAS_BERTS && (HAS_ONE || node.strategy === Strategy.BERTS)) {
      return changetype<Berts>(node.state).draw(node);
    }
    return 0;
  }

  static recordDraw(node: Node, action: i32): f32 {
    if (HAS_ADAPTIVE && (HAS_ONE || node.strategy === Strategy.ADAPTIVE)) {
      return changetype<Adaptive>(node.state).recordDraw(node, action);
    } else if (HAS_BEWAS && (HAS_ONE || node.strategy === Strategy.BEWAS)) {
      return changetype<Bewas>(node.state).recordDraw(node, action);
    } else if (HAS_BFPLS && (HAS_ONE || node.strategy === Strategy.BFPLS)) {
      return changetype<Bfpls>(node.state).recordDraw(node, action);
    } else if (HAS_BERTS && (HAS_ONE || node.strategy === Strategy.BERTS)) {
      return changetype<Berts>(node.state).recordDraw(node, action);
    }
    return 0;
  }

  static probability(node: Node, action: i32): f32 {
    if (HAS_ADAPTIVE && (HAS_ONE || node.strategy === Strategy.ADAPTIVE)) {
      return changetype<Adaptive>(node.state).probability(node, action);
    } else if (HAS_BEWAS && (HAS_ONE || node.strategy === Strategy.BEWAS)) {
      return changetype<Bewas>(node.state).probability(node, action);
    } else if (HAS_BFPLS && (HAS_ONE || node.strategy === Strategy.BFPLS)) {
      return changetype<Bfpls>(node.state).probability(node, action);
    } else if (HAS_BERTS && (HAS_ONE || node.strategy === Strategy.BERTS)) {
      return changetype<Berts>(node.state).probability(node, action);
    }
    return 0;
  }

  static learn(node: Node, action: i32, evidence: Evidence, value: f32, chance: f32): void {
    if (HAS_ADAPTIVE && (HAS_ONE || node.strategy === Strategy.ADAPTIVE)) {
      changetype<Adaptive>(node.state).learn(node, action, evidence, value, chance);
    } else if (HAS_BEWAS && (HAS_ONE || node.strategy === Strategy.BEWAS)) {
      changetype<Bewas>(node.state).learn(node, action, evidence, value, chance);
    } else if (HAS_BFPLS && (HAS_ONE || node.strategy === Strategy.BFPLS)) {
      changetype<Bfpls>(node.state).learn(node, action, evidence, value, chance);
    } else if (HAS_BERTS && (HAS_ONE || node.strategy === Strategy.BERTS)) {
      changetype<Berts>(node.state).learn(node, action, evidence, value, chance);
    }
  }

  static offer(node: Node): void {
    if (HAS_ADAPTIVE && (HAS_ONE || node.strategy === Strategy.ADAPTIVE)) {
      changetype<Adaptive>(node.state).offer(node);
    } else if (HAS_BEWAS && (HAS_ONE || node.strategy === Strategy.BEWAS)) {
      changetype<Bewas>(node.state).offer(node);
    } else if (HAS_BFPLS && (HAS_ONE || node.strategy === Strategy.BFPLS)) {
      changetype<Bfpls>(node.state).offer(node);
    } else if (HAS_BERTS && (HAS_ONE || node.strategy === Strategy.BERTS)) {
      changetype<Berts>(node.state).offer(node);
    }
  }

  static acceptsOption(node: Node, option: i32, value: f32): bool {
    if (HAS_ADAPTIVE && (HAS_ONE || node.strategy === Strategy.ADAPTIVE)) {
      return changetype<Adaptive>(node.state).acceptsOption(node, option, value);
    } else if (HAS_BEWAS && (HAS_ONE || node.strategy === Strategy.BEWAS)) {
      return changetype<Bewas>(node.state).acceptsOption(node, option, value);
    } else if (HAS_BFPLS && (HAS_ONE || node.strategy === Strategy.BFPLS)) {
      return changetype<Bfpls>(node.state).acceptsOption(node, option, value);
    } else if (HAS_BERTS && (HAS_ONE || node.strategy === Strategy.BERTS)) {
      return changetype<Berts>(node.state).acceptsOption(node, option, value);
    }
    return false;
  }

  static replan(node: Node): void {
    if (HAS_ADAPTIVE && (HAS_ONE || node.strategy === Strategy.ADAPTIVE)) {
      changetype<Adaptive>(node.state).replan(node);
    } else if (HAS_BEWAS && (HAS_ONE || node.strategy === Strategy.BEWAS)) {
      changetype<Bewas>(node.state).replan(node);
    } else if (HAS_BFPLS && (HAS_ONE || node.strategy === Strategy.BFPLS)) {
      changetype<Bfpls>(node.state).replan(node);
    } else if (HAS_BERTS && (HAS_ONE || node.strategy === Strategy.BERTS)) {
      changetype<Berts>(node.state).replan(node);
    }
  }

  static revalue(node: Node, what: Change): void {
    if (HAS_ADAPTIVE && (HAS_ONE || node.strategy === Strategy.ADAPTIVE)) {
      changetype<Adaptive>(node.state).revalue(node, what);
    } else if (HAS_BEWAS && (HAS_ONE || node.strategy === Strategy.BEWAS)) {
      changetype<Bewas>(node.state).revalue(node, what);
    } else if (HAS_BFPLS && (HAS_ONE || node.strategy === Strategy.BFPLS)) {
      changetype<Bfpls>(node.state).revalue(node, what);
    } else if (HAS_BERTS && (HAS_ONE || node.strategy === Strategy.BERTS)) {
      changetype<Berts>(node.state).revalue(node, what);
    }
  }

  static isSound(node: Node): bool {
    if (HAS_ADAPTIVE && (HAS_ONE || node.strategy === Strategy.ADAPTIVE)) {
      return changetype<Adaptive>(node.state).isSound(node);
    } else if (HAS_BEWAS && (HAS_ONE || node.strategy === Strategy.BEWAS)) {
      return changetype<Bewas>(node.state).isSound(node);
    } else if (HAS_BFPLS && (HAS_ONE || node.strategy === Strategy.BFPLS)) {
      return changetype<Bfpls>(node.state).isSound(node);
    } else if (HAS_BERTS && (HAS_ONE || node.strategy === Strategy.BERTS)) {
      return changetype<Berts>(node.state).isSound(node);
    }
    return false;
  }

  static resume(node: Node): void {
    if (HAS_ADAPTIVE && (HAS_ONE || node.strategy === Strategy.ADAPTIVE)) {
      changetype<Adaptive>(node.state).resume(node);
    } else if (HAS_BEWAS && (HAS_ONE || node.strategy === Strategy.BEWAS)) {
      changetype<Bewas>(node.state).resume(node);
    } else if (HAS_BFPLS && (HAS_ONE || node.strategy === Strategy.BFPLS)) {
      changetype<Bfpls>(node.state).resume(node);
    } else if (HAS_BERTS && (HAS_ONE || node.strategy === Strategy.BERTS)) {
      changetype<Berts>(node.state).resume(node);
    }
  }

  static channelValue(node: Node, channel: i32): f32 {
    if (HAS_ADAPTIVE && (HAS_ONE || node.strategy === Strategy.ADAPTIVE)) {
      return changetype<Adaptive>(node.state).channelValue(node, channel);
    } else if (HAS_BEWAS && (HAS_ONE || node.strategy === Strategy.BEWAS)) {
      return changetype<Bewas>(node.state).channelValue(node, channel);
    } else if (HAS_BFPLS && (HAS_ONE || node.strategy === Strategy.BFPLS)) {
      return changetype<Bfpls>(node.state).channelValue(node, channel);
    } else if (HAS_BERTS && (HAS_ONE || node.strategy === Strategy.BERTS)) {
      return changetype<Berts>(node.state).channelValue(node, channel);
    }
    return 0;
  }

  static bestAction(node: Node, channel: i32, rate: i32): i32 {
    if (HAS_ADAPTIVE && (HAS_ONE || node.strategy === Strategy.ADAPTIVE)) {
      return changetype<Adaptive>(node.state).bestAction(node, channel, rate);
    } else if (HAS_BEWAS && (HAS_ONE || node.strategy === Strategy.BEWAS)) {
      return changetype<Bewas>(node.state).bestAction(node, channel, rate);
    } else if (HAS_BFPLS && (HAS_ONE || node.strategy === Strategy.BFPLS)) {
      return changetype<Bfpls>(node.state).bestAction(node, channel, rate);
    } else if (HAS_BERTS && (HAS_ONE || node.strategy === Strategy.BERTS)) {
      return changetype<Berts>(node.state).bestAction(node, channel, rate);
    }
    return 0;
  }
}
