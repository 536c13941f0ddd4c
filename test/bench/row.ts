/** Prints one line of a table of times. */
export const row = (name: string, time: number, note = '') =>
  console.log(`  ${name.padEnd(40)}${time.toFixed(1).padStart(10)} ms  ${note}`);
