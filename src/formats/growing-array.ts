type Numbers = Float32Array | Uint32Array | Int32Array;

/** A typed array whose length is not known beforehand. */
export class GrowingArray<Type extends Numbers> {
  length = 0;
  private values: Type;
  private readonly type: new (length: number) => Type;

  constructor(type: new (length: number) => Type) {
    this.type = type;
    this.values = new type(16);
  }

  push(value: number): void {
    if (this.length === this.values.length) {
      const larger = new this.type(2 * this.length);
      larger.set(this.values);
      this.values = larger;
    }
    this.values[this.length++] = value;
  }

  at(index: number): number {
    return this.values[index];
  }

  toArray(): Type {
    return this.values.slice(0, this.length) as Type;
  }
}
