// The tasks of the pool's threads.

export { takeCensus } from "./census.js";
export { runTrial } from "./trial.js";
