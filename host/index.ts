// The library's face. All that is exported here is kept from release to release.

export type { LinkResult, StrategyResult } from "./analysis/results.js";
export * from "./core/index.js";
export { InputError } from "./errors.js";
export type { ScenarioInput } from "./inputs/scenario-schema.js";
export { type Build, loadCore } from "./modules.js";
export type { ChannelModel, FeedbackKind, RunKey, Utility } from "./radio/network.js";
export { type Outcome, type Policy, type PolicyContext, SILENT, type Strategy } from "./radio/policy.js";
export { type SimulateSettings, type Simulation, simulate } from "./simulate.js";
