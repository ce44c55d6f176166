/** MurmurHash3's finaliser: a bijection in which every input bit reaches every output bit. */
export function scramble(value: u32): u32 {
  let x = (value ^ (value >> 16)) * 0x85ebca6b;
  x = (x ^ (x >> 13)) * 0xc2b2ae35;
  return x ^ (x >> 16);
}

/** Blackman and Vigna's xoshiro128+, of which only the top 24 bits are used. */
@unmanaged
export class Random {
  private a: u32;
  private b: u32;
  private c: u32;
  private d: u32;

  /** Neighbouring seeds give unrelated streams. The four words differ, so the state is never all zero. */
  seed(seed: u32): void {
    let word = seed;
    for (let offset: usize = 0; offset < 16; offset += 4) {
      word += 0x9e3779b9;
      store<u32>(changetype<usize>(this) + offset, scramble(word));
    }
  }

  /** From a state of all zeros the generator would give nothing else. */
  get isSeeded(): bool {
    return (this.a | this.b | this.c | this.d) !== 0;
  }

  /** Uniform from 0 to `count` - 1, for a count under 2^16. */
  below(count: i32): i32 {
    // From 1 to 2, a float's low 23 bits are its fraction. A conversion would do, but can trap.
    return ((((reinterpret<u32>(this.uniform() + 1) << 9) >> 16) * count) >> 16) as i32;
  }

  /** Uniform in [0, 1). */
  uniform(): f32 {
    const a = this.a;
    const b = this.b;
    const c = this.c ^ a;
    const d = this.d ^ b;
    const output = a + this.d;
    this.a = a ^ d;
    this.b = b ^ c;
    this.c = c ^ (b << 9);
    this.d = rotl<u32>(d, 11);
    return ((output >> 8) as i32 as f32) / 16777216;
  }
}
