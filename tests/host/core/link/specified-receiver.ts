// A receiver written from docs/link.md alone. Ends are updated apart, so the core may not stray from it in version 1.

const [STAY, VISIT, MOVE, HOP, SWEEP] = [0, 1, 2, 5, 6];
const bitsFor = (values) => Math.ceil(Math.log2(values));
const gcd = (a, b) => (b === 0 ? a : gcd(b, a % b));

function mix(id) {
  let x = Math.imul(id ^ (id >>> 16), 0x85ebca6b);
  x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35);
  return (x ^ (x >>> 16)) >>> 0;
}

export class SpecifiedReceiver {
  slot = -1;

  constructor({ channels: C, rates: R, linkId }) {
    const [P, B] = [bitsFor(C), bitsFor(C * R)];
    const S = Math.min(4, Math.floor((21 - P) / Math.max(1, B)));
    const key = mix(linkId);
    let stride = Math.floor(C / 4) + ((key >>> 16) % Math.ceil(C / 2));
    while (stride === 0 || gcd(C, stride) !== 1) stride++;
    const order = (place) => ((key & 0xffff) + place * stride) % C;
    Object.assign(this, { C, R, P, B, S, order, bits: 10 + P + S * B });
    this.last = this.decode(0);
    this.age = (Math.floor(24 / C) + 4) * C - 1;
    this.here = 0;
  }

  decode(header) {
    const { P, B, S } = this;
    const field = (at, bits) => (header >> at) % 2 ** bits;
    const stops = Array.from({ length: S }, (_, index) => field(10 + P + index * B, B));
    return {
      version: field(0, 2),
      kind: field(2, 3),
      pace: field(5, 3),
      patience: field(8, 2),
      phase: field(10, P),
      stops,
    };
  }

  heard(header) {
    const { C, R } = this;
    const fields = this.decode(header);
    const fits = fields.kind < 7 && fields.phase < C && fields.stops.every((stop) => stop < C * R);
    if (fields.version !== 1 || !fits || header >= 2 ** this.bits) return false;
    Object.assign(this, { header, last: fields, age: 0, here: this.tuned });
    return true;
  }

  listen() {
    this.slot++;
    this.age++;
    this.tuned = this.cycle() ?? this.course();
    return this.tuned;
  }

  cycle() {
    const { C, R, S, age, order } = this;
    const { kind, pace } = this.last;
    const [n, dwelt] = [Math.floor(this.slot / (3 * C + 1)), (this.slot % (3 * C + 1)) - C];
    const isBrief = kind === SWEEP && pace === 0;
    const isLost = isBrief ? age > S || (dwelt >= 0 && dwelt < age) : age > 24 * 2 ** pace + 4 * C;
    if (!isLost) return undefined;
    const d = n % (C * Math.max(1, 2 * (R - 1)));
    if (dwelt < 0) return this.header === undefined && d > 0 ? order(d % 3) * R : this.search();
    if (R === 1) return order(d);
    const half = Math.floor(d / 2);
    return d % 2 === 0 ? order(half) * R : order(Math.floor(half / (R - 1))) * R + 1 + (half % (R - 1));
  }

  search() {
    const { C, R, age } = this;
    const rate = Math.floor(age / C) % 2 === 0 ? Math.min(...this.last.stops.map((stop) => stop % R)) : 0;
    return this.order(this.last.phase + age) * R + rate;
  }

  course() {
    const { C, S, age, here } = this;
    const { pace, patience, phase, stops } = this.last;
    if (this.last.kind >= HOP) return stops[age - 1] ?? this.search();
    const isLater = this.last.kind > MOVE;
    const kind = this.last.kind - (isLater ? 2 : 0);
    const home = kind === MOVE ? stops[0] : here;
    const steps = [
      ...(isLater ? [here] : []),
      ...(kind === VISIT ? [stops[0]] : []),
      ...Array([1, 2, 3, 6][patience]).fill(home),
    ];
    const fallBacks = [kind === STAY ? stops[0] : here, ...stops.slice(1), ...(patience > 0 ? [home] : [])];
    steps.push(...Array(patience > 0 ? 10 : S).fill(fallBacks[((phase + age) % C) % fallBacks.length]));
    if (patience === 0 && kind === MOVE) steps[steps.length - S] = here;
    return steps[Math.floor((age - 1) / 2 ** pace)] ?? this.search();
  }
}
