// The library's face. All that is exported here is kept from release to release.

export * from "./core/index.js";
export { type Build, loadCore } from "./core/modules.js";
export type { ChannelModel, FeedbackKind, Rate, RunKey, Utility } from "./radio/network.js";
export { type Outcome, type Policy, type PolicyContext, SILENT, type Strategy } from "./radio/policy.js";
export type { LinkResult, StrategyResult } from "./radio/results.js";
export type { ScenarioInput } from "./scenarios/schema.js";
export { type SimulateSettings, type Simulation, simulate } from "./scenarios/simulate.js";
export { InputError } from "./support/errors.js";
