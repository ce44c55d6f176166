import { type Call, encodeCalls } from "./recording.js";

/** The emulator's side of ports/replay/port.h: three registers. */
export class ReplayPort {
  static readonly HAS_INPUT = 0;
  static readonly DATA = 1;
  static readonly MARK = 2;

  readonly output: number[] = [];
  private readonly input: Buffer;
  private taken = 0;

  /** `onMark` comes just before each call, and just after. */
  constructor(
    calls: readonly Call[],
    private readonly onMark: () => void = () => undefined,
  ) {
    this.input = encodeCalls(calls);
  }

  read(register: number): number {
    return register === ReplayPort.HAS_INPUT ? Number(this.taken < this.input.length) : this.input[this.taken++];
  }

  write(register: number, value: number): void {
    if (register === ReplayPort.DATA) this.output.push(value);
    else this.onMark();
  }
}
