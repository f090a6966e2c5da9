/** A map whose key is two objects. Most objects only ever meet one other, and that is kept cheap. */
export class PairMap<Value> {
  private readonly first = new Map<object, { partner: object; value: Value }>();
  private others: Map<object, Map<object, Value>> | undefined;

  get(a: object, b: object): Value | undefined {
    const entry = this.first.get(a);
    return entry?.partner === b ? entry.value : this.others?.get(a)?.get(b);
  }

  /** The pair must not be in the map yet. */
  set(a: object, b: object, value: Value): void {
    if (!this.first.has(a)) return void this.first.set(a, { partner: b, value });
    this.others ??= new Map();
    this.others.set(a, (this.others.get(a) ?? new Map<object, Value>()).set(b, value));
  }

  delete(a: object, b: object): void {
    if (this.first.get(a)?.partner === b) this.first.delete(a);
    else this.others?.get(a)?.delete(b);
  }
}
