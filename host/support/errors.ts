/** Something the user gave is wrong. The message names the cause; the command prints it and exits 2. */
export class InputError extends Error {
  override readonly name: string = "InputError";
}

/** Receives anything that a user should know but that does not stop the job. */
export type Warn = (message: string) => void;
