type Numbers = Float64Array | Float32Array | Uint32Array | Uint16Array | Uint8Array;

/** A typed array that grows as a file is read. */
export class Column<T extends Numbers> {
  length = 0;
  private store: T;

  constructor(private readonly ArrayType: new (length: number) => T) {
    this.store = new ArrayType(1024);
  }

  push(value: number): void {
    if (this.length === this.store.length) {
      const larger = new this.ArrayType(2 * this.length);
      larger.set(this.store);
      this.store = larger;
    }
    this.store[this.length++] = value;
  }

  /** A view of the values so far. */
  values(): T {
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
