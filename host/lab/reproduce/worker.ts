// The tasks of the pool's threads.

export { bestEquilibria, takeCensus } from "./census.js";
export { runTrial } from "./trial.js";
