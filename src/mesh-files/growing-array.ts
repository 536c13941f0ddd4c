type Numbers = Float32Array | Uint32Array | Int32Array;

/** A typed array whose length is not known beforehand. */
export class GrowingArray<Type extends Numbers> {
  length = 0;
  private capacity = 16;
  private values: Type;
  private readonly type: new (length: number) => Type;

  constructor(type: new (length: number) => Type) {
    this.type = type;
    this.values = new type(this.capacity);
  }

  push(value: number): void {
    if (this.length === this.capacity) this.grow();
    this.values[this.length++] = value;
  }

  pushThree(first: number, second: number, third: number): void {
    if (this.length + 3 > this.capacity) this.grow();
    const { values, length } = this;
    values[length] = first;
    values[length + 1] = second;
    values[length + 2] = third;
    this.length += 3;
  }

  at(index: number): number {
    return this.values[index];
  }

  toArray(): Type {
    return this.values.slice(0, this.length) as Type;
  }

  private grow(): void {
    const larger = new this.type((this.capacity *= 2));
    larger.set(this.values);
    this.values = larger;
  }
}
