/** A map that forgets its least recently used entry once it is full. */
export class BoundedCache<K, V> {
  private readonly entries = new Map<K, { value: V; used: boolean }>();

  constructor(
    private readonly capacity: number,
    private readonly onForget?: (value: V) => void,
  ) {}

  get(key: K): V | undefined {
    const entry = this.entries.get(key);
    if (entry) entry.used = true;
    return entry?.value;
  }

  /** The value for a key, made and kept if it is missing. */
  obtain(key: K, make: (key: K) => V): V {
    const known = this.get(key);
    if (known !== undefined) return known;
    const value = make(key);
    if (this.entries.size >= this.capacity) this.forgetOne();
    this.entries.set(key, { value, used: false });
    return value;
  }

  delete(key: K): void {
    const entry = this.entries.get(key);
    this.entries.delete(key);
    if (entry) this.onForget?.(entry.value);
  }

  clear(): void {
    for (const key of this.entries.keys()) this.delete(key);
  }

  // A used entry goes to the back of the line here, which keeps `get` free of reordering.
  private forgetOne(): void {
    for (const [key, entry] of this.entries) {
      if (!entry.used) {
        this.delete(key);
        return;
      }
      entry.used = false;
      this.entries.delete(key);
      this.entries.set(key, entry);
    }
  }
}
