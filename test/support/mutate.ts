import fc from 'fast-check';

/** A longer run: FUZZ_RUNS=200000 FUZZ_SEED=7 npx vitest run fuzz */
export const fuzzing = (runs: number) => ({
  seed: Number(process.env.FUZZ_SEED ?? 1),
  numRuns: Number(process.env.FUZZ_RUNS ?? runs),
});

/** One of the samples, with a few stretches cut, doubled or replaced by one of the fragments. */
export function mutationsOf(samples: string[], fragments: string[]) {
  const insertion = fc.oneof(
    fc.constantFrom(...fragments),
    fc.string({ unit: 'binary', maxLength: 2 }),
    fc.constant(undefined),
  );
  const edit = fc.tuple(fc.noBias(fc.nat()), fc.nat(12), insertion);
  return fc
    .tuple(fc.constantFrom(...samples), fc.array(edit, { minLength: 1, maxLength: 8 }))
    .map(([sample, edits]) =>
      edits.reduce((text, [place, length, inserted]) => {
        const at = place % (text.length + 1);
        return (
          text.slice(0, at) + (inserted ?? text.slice(at, at + length).repeat(2)) + text.slice(at + length)
        );
      }, sample),
    );
}
