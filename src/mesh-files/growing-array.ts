type Numbers = Float32Array | Float64Array | Uint32Array | Int32Array;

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

  /** Without a copy, so only until the next push. */
  view(): Type {
    return this.values.subarray(0, this.length) as Type;
  }

  /** Taking it as rows of `width` numbers, adds the row halfway between two, and gives its place. */
  pushBetween(first: number, second: number, width: number): number {
    for (let slot = 0; slot < width; slot++)
      this.push((this.at(width * first + slot) + this.at(width * second + slot)) / 2);
    return this.length / width - 1;
  }

  private grow(): void {
    const larger = new this.type((this.capacity *= 2));
    larger.set(this.values);
    this.values = larger;
  }
}
