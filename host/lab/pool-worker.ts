// What each thread of the pool runs.

import { InputError } from "../support/errors.js";

export interface Job {
  readonly module: string;
  readonly name: string;
  readonly input: unknown;
}

/** An error loses its class between threads, so bad input comes back as a message. */
export type Answer = { readonly result: unknown } | { readonly refusal: string };

export default async function runJob({ module, name, input }: Job): Promise<Answer> {
  const tasks: Record<string, (input: unknown) => unknown> = await import(`../${module}.js`);
  try {
    return { result: await tasks[name](input) };
  } catch (error) {
    if (error instanceof InputError) return { refusal: error.message };
    throw error;
  }
}
