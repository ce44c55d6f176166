const GOLDEN = 0x9e3779b9 | 0;

/** 32 random bits that depend on a key and an index alone, so draws can be made in any order. */
export function hash(key: number, index: number): number {
  let x = (key + Math.imul(index, GOLDEN)) | 0;
  x = Math.imul(x ^ (x >>> 16), 0x85ebca6b);
  x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35);
  return x ^ (x >>> 16);
}

/** The seed of one named part of a whole, unrelated to the seed of any other part. */
export function subSeed(seed: number, part: string, index = 0): number {
  let key = hash(seed, 1);
  for (let at = 0; at < part.length; at++) key = hash(key, part.charCodeAt(at));
  return hash(key, index);
}

/** Bits as a number strictly between 0 and 1. */
export function unit(bits: number): number {
  return ((bits >>> 0) + 0.5) / 2 ** 32;
}

/** A standard normal draw from two sets of bits, by Box and Muller. */
export function normal(bitsA: number, bitsB: number): number {
  return Math.sqrt(-2 * Math.log(unit(bitsA))) * Math.cos(2 * Math.PI * unit(bitsB));
}

/** A seeded stream of random numbers. */
export class Random {
  private readonly key: number;
  private index = 0;

  constructor(seed: number) {
    this.key = hash(seed, 2);
  }

  private bits(): number {
    this.index = (this.index + 1) | 0;
    return hash(hash(this.key, this.index), this.key);
  }

  /** Strictly between 0 and 1. */
  uniform(): number {
    return unit(this.bits());
  }

  between(low: number, high: number): number {
    return low + (high - low) * this.uniform();
  }

  /** A whole number from 0 to `count` - 1. */
  below(count: number): number {
    return Math.floor(this.uniform() * count);
  }

  normal(): number {
    return normal(this.bits(), this.bits());
  }

  /** An index, drawn by its chance. */
  pick(chances: ArrayLike<number>): number {
    let rest = this.uniform();
    for (let index = 0; index < chances.length - 1; index++) {
      rest -= chances[index];
      if (rest < 0) return index;
    }
    return chances.length - 1;
  }
}
