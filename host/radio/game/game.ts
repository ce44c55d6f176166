// Games in normal form.

/** One action for each player. */
export type Profile = Int32Array;

/** In a profile: the player takes no part. */
export const ABSENT = -1;

/** Payoffs this close count as equal. */
export const TIE = 1e-9;

/** Up to this many joint actions, every one is looked at. */
export const MAX_ENUMERATED = 2 ** 20;

export interface Game {
  /** By player: how many actions it has. */
  readonly actions: readonly number[];
  /** Fills in what each of a player's actions would pay it, given the others' actions in the profile. */
  payoffs(player: number, profile: Profile, out: Float64Array): void;
}

/** A joint action and the sum of its payoffs. */
export interface Play {
  readonly profile: Profile;
  readonly welfare: number;
}

/** Infinity past 10^308. */
export function profileCount(actions: readonly number[]): number {
  return actions.reduce((product, count) => product * count, 1);
}

/** The number of joint actions in words, however large. */
export function describeSize(actions: readonly number[]): string {
  const count = profileCount(actions);
  const digits = actions.reduce((sum, own) => sum + Math.log10(own), 0);
  const amount = count < 1e12 ? count.toLocaleString("en-US") : `about 10^${Math.round(digits)}`;
  return `${amount} joint action${count === 1 ? "" : "s"}`;
}

/** By player: how far one step in its action moves a profile's index. The last player's moves it by 1. */
export function stridesOf(actions: readonly number[]): number[] {
  const strides = actions.map(() => 1);
  for (let player = actions.length - 2; player >= 0; player--) {
    strides[player] = strides[player + 1] * actions[player + 1];
  }
  return strides;
}

export function profileAt(actions: readonly number[], index: number): Profile {
  return Int32Array.from(stridesOf(actions), (stride, player) => Math.floor(index / stride) % actions[player]);
}

/** By player: some of its actions. */
export type Choices = readonly (readonly number[])[];

export function allChoices({ actions }: Game): number[][] {
  return actions.map((count) => Array.from({ length: count }, (_, action) => action));
}

/**
 * Visits every way in which a player's opponents can combine their choices, with what each of the player's actions
 * then pays. `first` is the index, among the choices, of the profile in which the player makes its first choice.
 */
export function forEachSituation(
  game: Game,
  choices: Choices,
  player: number,
  visit: (payoffs: Float64Array, first: number) => void,
): void {
  const strides = stridesOf(choices.map((own) => own.length));
  const places = new Int32Array(choices.length);
  const profile = Int32Array.from(choices, (own) => own[0]);
  const payoffs = new Float64Array(game.actions[player]);
  for (let first = 0, turning = 0; turning >= 0; ) {
    game.payoffs(player, profile, payoffs);
    visit(payoffs, first);
    for (turning = choices.length - 1; turning >= 0; turning--) {
      if (turning === player) continue;
      const next = (places[turning] + 1) % choices[turning].length;
      first += (next - places[turning]) * strides[turning];
      places[turning] = next;
      profile[turning] = choices[turning][next];
      if (next > 0) break;
    }
  }
}

/** By player: its payoff in a profile. */
export function payoffsOf(game: Game, profile: Profile): number[] {
  return game.actions.map((count, player) => {
    if (profile[player] === ABSENT) return 0;
    const payoffs = new Float64Array(count);
    game.payoffs(player, profile, payoffs);
    return payoffs[profile[player]];
  });
}

export function playOf(game: Game, profile: Profile): Play {
  return { profile, welfare: payoffsOf(game, profile).reduce((sum, payoff) => sum + payoff, 0) };
}
