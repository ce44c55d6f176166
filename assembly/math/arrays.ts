// Views of preallocated memory. A view is just an address: it has no header and costs nothing.

@unmanaged
export class Floats {
  @inline static at(address: usize): Floats {
    return changetype<Floats>(address);
  }

  @inline get address(): usize {
    return changetype<usize>(this);
  }

  /** The view that starts `count` elements further on. */
  @inline skip(count: i32): Floats {
    return changetype<Floats>(this.address + ((count as usize) << 2));
  }

  @inline @operator("[]") get(index: i32): f32 {
    return load<f32>(this.address + ((index as usize) << 2));
  }

  @inline @operator("[]=") set(index: i32, value: f32): void {
    store<f32>(this.address + ((index as usize) << 2), value);
  }

  /** Four elements at once. SIMD builds only. */
  @inline quad(index: i32): v128 {
    return v128.load(this.address + ((index as usize) << 2));
  }

  @inline setQuad(index: i32, value: v128): void {
    v128.store(this.address + ((index as usize) << 2), value);
  }

  /** The first element and the three below it, in a matrix whose rows are `stride` long. */
  @inline columnQuad(stride: i32): v128 {
    const top = v128.load32_lane(this.skip(stride).address, v128.load32_zero(this.address), 1);
    const third = this.skip(2 * stride);
    return v128.load32_lane(third.skip(stride).address, v128.load32_lane(third.address, top, 2), 3);
  }

  @inline setColumnQuad(stride: i32, value: v128): void {
    const third = this.skip(2 * stride);
    v128.store32_lane(this.address, value, 0);
    v128.store32_lane(this.skip(stride).address, value, 1);
    v128.store32_lane(third.address, value, 2);
    v128.store32_lane(third.skip(stride).address, value, 3);
  }
}

@unmanaged
export class Ints {
  @inline @operator("[]") get(index: i32): i32 {
    return load<i32>(changetype<usize>(this) + ((index as usize) << 2));
  }

  @inline @operator("[]=") set(index: i32, value: i32): void {
    store<i32>(changetype<usize>(this) + ((index as usize) << 2), value);
  }
}

/** Unsigned 16-bit elements. */
@unmanaged
export class Halves {
  @inline skip(count: i32): Halves {
    return changetype<Halves>(changetype<usize>(this) + ((count as usize) << 1));
  }

  @inline @operator("[]") get(index: i32): i32 {
    return load<u16>(changetype<usize>(this.skip(index))) as i32;
  }

  @inline @operator("[]=") set(index: i32, value: i32): void {
    store<u16>(changetype<usize>(this.skip(index)), value);
  }
}

/** Rounds a count of 4-byte elements up to whole SIMD vectors. */
export function padded(count: i32): i32 {
  return (count + 3) & ~3;
}

/** Rounds a count of bytes up likewise. */
export function paddedBytes(bytes: i32): i32 {
  return (bytes + 15) & ~15;
}

/** The size of a class's fields, rounded up likewise. */
export function paddedSize<T>(): i32 {
  return ((offsetof<T>() as i32) + 15) & ~15;
}

export function clearWords(address: usize, bytes: i32): void {
  for (let offset = 0; offset < bytes; offset += 4) store<u32>(address + offset, 0);
}

/** Copies upwards from the first word, so the ranges may overlap if `to` is below `from`. */
export function copyWords(to: usize, from: usize, bytes: i32): void {
  for (let offset = 0; offset < bytes; offset += 4) store<u32>(to + offset, load<u32>(from + offset));
}

/** The ranges may overlap in either way. */
export function moveWords(to: usize, from: usize, bytes: i32): void {
  if (to < from) copyWords(to, from, bytes);
  else for (let offset = bytes - 4; offset >= 0; offset -= 4) store<u32>(to + offset, load<u32>(from + offset));
}

/** Whether every word from one address up to another is a finite f32. */
export function allFinite(from: usize, to: usize): bool {
  for (let address = from; address < to; address += 4) if (!isFinite(load<f32>(address))) return false;
  return true;
}
