import { Diagnostic } from "../abi";
import { Node } from "../node/node";

/** A reward as the paper's strategies want it: mapped from the node's reward range to [0, 1]. */
export function unitGain(node: Node, reward: f32): f32 {
  if (reward < node.rewardLow || reward > node.rewardHigh) {
    node.count(Diagnostic.CLIPPED_REWARDS);
    return reward < node.rewardLow ? 0 : 1;
  }
  return (reward - node.rewardLow) / (node.rewardHigh - node.rewardLow);
}
