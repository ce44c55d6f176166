import type { Network } from "../network.js";
import type { Profile } from "./game.js";
import { assignWithoutCollisions } from "./no-collision.js";
import { findOptimum, type Optimum } from "./optimum.js";
import { StageGame } from "./stage-game.js";

/** What a central unit works out for a network: once, for all its links and runs. */
export class CentralPlan {
  private static readonly latest = new WeakMap<Network, CentralPlan>();
  readonly game: StageGame;
  private knownOptimum: Optimum | undefined;
  private knownAssignment: Profile | undefined;

  static of(network: Network, slots: number): CentralPlan {
    const kept = CentralPlan.latest.get(network);
    const plan = kept?.slots === slots ? kept : new CentralPlan(network, slots);
    CentralPlan.latest.set(network, plan);
    return plan;
  }

  private constructor(
    network: Network,
    private readonly slots: number,
  ) {
    this.game = new StageGame(network, slots);
  }

  get optimum(): Optimum {
    this.knownOptimum ??= findOptimum(this.game);
    return this.knownOptimum;
  }

  get withoutCollisions(): Profile {
    this.knownAssignment ??= assignWithoutCollisions(this.game);
    return this.knownAssignment;
  }
}
