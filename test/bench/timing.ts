// The one method by which the benchmarks time anything that can be run again. docs/performance.md describes it.
type Work = () => unknown;

/** In milliseconds. Code is compiled in tiers, and takes about this long to reach its last. */
const WARM_UP = 1500;
/** Quick calls are timed in batches of this long, so that a busy machine slows them as it does slow ones. */
const BATCH = 100;
/** A call that takes longer than the first is timed fewer times; past the second it has warmed itself up. */
const [SLOW, VERY_SLOW] = [1000, 10_000];

export const median = (times: number[]) => times.toSorted((a, b) => a - b)[times.length >> 1];

async function timeOf(work: Work, calls: number) {
  const start = performance.now();
  for (let call = 0; call < calls; call++) await work();
  return (performance.now() - start) / calls;
}

async function warmUp(work: Work, duration: number) {
  let [time, spent] = [0, 0];
  while (spent < duration) spent += time = await timeOf(work, 1);
  const rounds = time > VERY_SLOW ? 1 : time > SLOW ? 3 : 9;
  return {
    work,
    rounds,
    calls: Math.ceil(BATCH / Math.max(time, 0.01)),
    times: time > VERY_SLOW ? [time] : [],
  };
}

/**
 * The median time of a call of each, in milliseconds. They take turns, so that all meet the same load. No garbage
 * collection is forced: users get none, and it throws compiled code away.
 */
export async function medianTimes(works: Work[], warmUpTime = WARM_UP) {
  const entrants = [];
  for (const work of works) entrants.push(await warmUp(work, warmUpTime));
  while (entrants.some(({ times, rounds }) => times.length < rounds)) {
    for (const { work, calls, times, rounds } of entrants)
      if (times.length < rounds) times.push(await timeOf(work, calls));
  }
  return entrants.map(({ times }) => median(times));
}

export const medianTime = async (work: Work) => (await medianTimes([work]))[0];

/** The most memory that this process has held so far, in megabytes. */
export const peakMemory = () => process.resourceUsage().maxRSS / 1024;
