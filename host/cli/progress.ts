import { SingleBar } from "cli-progress";

const QUIET_MS = 1000;
const LOG_INTERVAL_MS = 5000;

/** A bar on stderr that appears only once a job has proved long. Off a terminal it logs a line now and then. */
export class Progress {
  private readonly startedMs = Date.now();
  private bar: SingleBar | undefined;
  private drawnMs = 0;

  constructor(private readonly label: string) {}

  /** Reports the share of the job that is done, from 0 to 1. Works from inside a synchronous loop. */
  readonly update = (done: number): void => {
    const nowMs = Date.now();
    const interval = process.stderr.isTTY ? 100 : LOG_INTERVAL_MS;
    if (nowMs - this.startedMs < QUIET_MS || nowMs - this.drawnMs < interval) return;
    this.drawnMs = nowMs;
    const permille = Math.floor(done * 1000);
    if (this.bar === undefined) {
      this.bar = new SingleBar({
        format: `${this.label} [{bar}] {percentage}%`,
        stream: process.stderr,
        clearOnComplete: true,
        noTTYOutput: true,
        notTTYSchedule: LOG_INTERVAL_MS,
        linewrap: true,
      });
      this.bar.start(1000, permille);
    } else {
      this.bar.update(permille);
      this.bar.render();
    }
  };

  stop(): void {
    this.bar?.update(1000);
    this.bar?.stop();
  }
}

/** Runs a job under a progress bar, and takes the bar down however the job ends. */
export async function withProgress<T>(
  label: string,
  job: (update: (done: number) => void) => T | Promise<T>,
): Promise<T> {
  const progress = new Progress(label);
  try {
    return await job(progress.update);
  } finally {
    progress.stop();
  }
}
