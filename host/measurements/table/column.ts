type Numbers = Float64Array | Float32Array | Uint32Array | Uint16Array | Uint8Array;

const BATCH = 1024;

/** A typed array that grows as a file is read. */
export class Column<T extends Numbers> {
  length = 0;
  private store: T;
  /** Values wait here in one element type, as V8 is slow at a store that meets many kinds of array. */
  private readonly batch = new Float64Array(BATCH);

  constructor(private readonly ArrayType: new (length: number) => T) {
    this.store = new ArrayType(BATCH);
  }

  push(value: number): void {
    this.batch[this.length++ % BATCH] = value;
    if (this.length % BATCH !== 0) return;
    this.store.set(this.batch, this.length - BATCH);
    if (this.length < this.store.length) return;
    const larger = new this.ArrayType(2 * this.length);
    larger.set(this.store);
    this.store = larger;
  }

  /** A view of the values so far. */
  values(): T {
    const waiting = this.length % BATCH;
    this.store.set(this.batch.subarray(0, waiting), this.length - waiting);
    return this.store.subarray(0, this.length) as T;
  }
}

/** Numbers distinct keys in the order of their first appearance. */
export class Register<Key> {
  readonly keys: Key[] = [];
  private readonly indices = new Map<Key, number>();

  indexOf(key: Key): number {
    let index = this.indices.get(key);
    if (index === undefined) {
      index = this.keys.push(key) - 1;
      this.indices.set(key, index);
    }
    return index;
  }

  /** The keys in order, and for each index its place among them. */
  sorted(compare: (a: Key, b: Key) => number): { keys: Key[]; places: Uint32Array } {
    const keys = this.keys.toSorted(compare);
    const places = new Uint32Array(keys.length);
    for (const [place, key] of keys.entries()) places[this.indexOf(key)] = place;
    return { keys, places };
  }
}
