// What a translation to C could get wrong: the order of operands, jumps, and the width and sign of every operator.

const CELL: usize = memory.data(16, 16);

function bump(): i32 {
  store<i32>(CELL, load<i32>(CELL) * 3 + 1);
  return load<i32>(CELL);
}

function pair(first: i32, second: i32): i32 {
  return first * 31 - second;
}

export function order(x: i32, y: i32): i32 {
  store<i32>(CELL, x);
  let sum = load<i32>(CELL) - bump() + pair(bump(), load<i32>(CELL)) + pair(x, ++x) + pair(y++, y);
  sum ^= select(bump(), bump(), x < y) + (x > 0 && bump() > y ? load<i32>(CELL) : bump());
  return sum + (x & 1 || bump()) + load<i32>(CELL);
}

export function jumps(x: i32, y: i32): i32 {
  let sum = 0;
  let turns = 0;
  for (let i = 0; i < (x & 15); i++) {
    if (i === 2) continue;
    let j = y & 7;
    while (j > 0) {
      if (--j === 3) continue;
      if (sum > 200) break;
      sum += i * j;
    }
    switch ((i + y) & 3) {
      case 0:
        continue;
      case 1:
        sum += 5;
        break;
      default:
        if (sum === 40) return -i;
    }
    do turns++;
    while (turns % 3 !== 0);
  }
  for (; turns < 4; turns++) {}
  return sum * 100 + turns;
}

export function integers(x: i32, y: i32): i32 {
  const divisor = (y & 0xfff) - 2050 || 7;
  const quotients = (x >> 1) / divisor + (x % divisor) + x / 7 + (x % 7) + (((x as u32) / 9 + ((x as u32) % 9)) as i32);
  const shifts = (x << y) ^ (x >> y) ^ (x >>> y) ^ (1 << (y & 31)) ^ rotl(x, y) ^ rotr(x, 5);
  const narrow = (x < y ? 1 : 2) - 3 + (((x > 0) as i32) - ((y > 0) as i32)) * 40000 + (((x === y) as i32) << 20);
  store<i32>(CELL, x);
  const loads = load<i8>(CELL) + load<u8>(CELL, 1) + (load<i16>(CELL, 2) as i32) + (load<u16>(CELL) as i32);
  return quotients + shifts + narrow + loads + clz(x) + 33 * ctz(y) + popcnt(x) + (x as i16 as i32) - (y - (x - y));
}

export function floats(x: i32, y: i32): i32 {
  const a = (x as f32) * 1e-7;
  const b = (y as u32 as f32) / -3e8 - 0.1;
  const mixed = a - (b - a) / (b * b) + -(-a) * sqrt(abs(b));
  const tests = (!(a < b) as i32) + 2 * ((a >= Infinity) as i32);
  return reinterpret<i32>(mixed) + (a as i32) + (abs(a) as u32 as i32) + tests;
}
