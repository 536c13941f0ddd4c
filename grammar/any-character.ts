const codes = (from: number, to: number, step = 1): number[] =>
  Array.from({ length: Math.floor((to - from) / step) + 1 }, (_, i) => from + i * step);

/**
 * The `start_chars_hint` of a token that may start with anything.
 * Chevrotain sorts characters past Latin-1 into buckets of 255, so one from each stands for all.
 */
export const ANY = [...codes(0, 255), ...codes(256, 0xffff, 255), 0xffff];
