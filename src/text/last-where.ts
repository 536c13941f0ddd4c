/** The last whole number from `low` to `high` for which `holds` does, or else `low`. */
export function lastWhere(low: number, high: number, holds: (value: number) => boolean): number {
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (holds(middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}
