import { ERRORS, type ErrorName } from "./abi.js";

/** The core refused a call, which then changed nothing. */
export class CoreError extends Error {
  override readonly name: string = "CoreError";
  /** The negative code that the module returned. */
  readonly code: number;

  constructor(
    readonly reason: ErrorName,
    attempt: string,
  ) {
    super(`cannot ${attempt}: ${ERRORS[reason].doc}`);
    this.code = ERRORS[reason].id;
  }
}

export function errorFor(code: number, attempt: string): Error {
  const reason = (Object.keys(ERRORS) as ErrorName[]).find((name) => ERRORS[name].id === code);
  if (reason === undefined) return new Error(`cannot ${attempt}: the module returned the unknown code ${code}`);
  return new CoreError(reason, attempt);
}

/** Passes a result on, or throws the error that its code stands for. */
export function checked(result: number, attempt: string): number {
  if (result < 0) throw errorFor(result, attempt);
  return result;
}

/** WebAssembly would turn 1.5, NaN or 2^32 into some other i32 without a word. */
export function whole(value: number, what: string): number {
  if ((value | 0) !== value) throw new RangeError(`${what} must be a 32-bit whole number, not ${value}`);
  return value;
}

/** A 32-bit number, signed or not, as the ABI takes it. */
export function anyBits(value: number, what: string): number {
  return value >>> 0 === value ? value | 0 : whole(value, what);
}

/** The number that the ABI has for a name. */
export function idOf(table: Readonly<Record<string, { id: number }>>, name: string, what: string): number {
  if (Object.hasOwn(table, name)) return table[name].id;
  throw new RangeError(`there is no ${what} "${name}". The choices are: ${Object.keys(table).join(", ")}`);
}
