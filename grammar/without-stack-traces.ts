/** Chevrotain throws for each bad statement, and recording a stack that nobody reads is most of its cost. */
export function withoutStackTraces<Result>(work: () => Result): Result {
  const limit: unknown = Reflect.get(Error, 'stackTraceLimit');
  if (limit === undefined) return work();
  // Reflect, because a host may have frozen Error.
  Reflect.set(Error, 'stackTraceLimit', 0);
  try {
    return work();
  } finally {
    Reflect.set(Error, 'stackTraceLimit', limit);
  }
}
