import type { RunWatcher } from "../../radio/comparison.js";
import type { Run } from "../../radio/run.js";
import { Portrait } from "./portrait.js";
import { Timeline } from "./timeline.js";

export interface Recording {
  readonly timeline: Timeline;
  /** Of the first run. */
  readonly portrait: Portrait;
}

/** Several watchers as one. */
export function allOf(watchers: readonly (RunWatcher | undefined)[]): RunWatcher | undefined {
  const present = watchers.filter((watcher) => watcher !== undefined);
  if (present.length < 2) return present[0];
  return {
    afterSlot(): void {
      for (const watcher of present) watcher.afterSlot();
    },
    finish(): void {
      for (const watcher of present) watcher.finish?.();
    },
  };
}

/** Keeps what a report shows. Its memory grows with neither the slots nor the runs. */
export class Recorder {
  private readonly recordings = new Map<string, Recording>();

  watch(run: Run, strategy: string): RunWatcher | undefined {
    const known = this.recordings.get(strategy);
    if (known !== undefined) return known.timeline.watch(run);
    const recording = { timeline: new Timeline(run), portrait: new Portrait(run) };
    this.recordings.set(strategy, recording);
    return allOf([recording.timeline.watch(run), recording.portrait]);
  }

  /** Of a strategy that has been run. */
  of(strategy: string): Recording {
    return this.recordings.get(strategy) as Recording;
  }
}
