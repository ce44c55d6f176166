import { Strategy } from "../../assembly/abi";
import { closeNode, openNode } from "../../assembly/calls/lifecycle";
import { clearWords, Floats } from "../../assembly/math/arrays";
import { Random } from "../../assembly/math/random";
import { findNode } from "../../assembly/node/arena";
import { Node } from "../../assembly/node/node";

const handles: i32[] = [];

export function zeros(count: i32): Floats {
  const address = heap.alloc(4 * count);
  clearWords(address, 4 * count);
  return Floats.at(address);
}

export function floats(values: f32[]): Floats {
  const out = zeros(values.length);
  for (let i = 0; i < values.length; i++) out[i] = values[i];
  return out;
}

export function seeded(seed: u32): Random {
  const random = changetype<Random>(heap.alloc(16));
  random.seed(seed);
  return random;
}

/** Opens a node that `closeAll` will close. Returns its handle, or the refusal. */
export function open(channels: i32, levels: i32, strategy: i32 = Strategy.BERTS): i32 {
  const handle = openNode(strategy, channels, levels, 1, 0, 1);
  if (handle >= 0) handles.push(handle);
  return handle;
}

export function openBlock(channels: i32, levels: i32): Node {
  return findNode(open(channels, levels));
}

export function closeAll(): void {
  while (handles.length > 0) closeNode(handles.pop());
}
