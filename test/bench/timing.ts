/** The median time of `runs` calls in milliseconds, after `warmUps` calls that do not count. */
export async function medianTime(work: () => unknown, runs = 5, warmUps = 1) {
  const times: number[] = [];
  for (let run = -warmUps; run < runs; run++) {
    globalThis.gc?.();
    const start = performance.now();
    await work();
    if (run >= 0) times.push(performance.now() - start);
  }
  return times.sort((a, b) => a - b)[times.length >> 1];
}

/** The most memory that this process has held so far, in megabytes. */
export const peakMemory = () => process.resourceUsage().maxRSS / 1024;
