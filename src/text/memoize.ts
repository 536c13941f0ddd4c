/** A diagram has a few dozen colours. A server that meets new ones for days must not keep them all. */
const MOST = 1000;

/** Keeps the answers of a pure function of a short text. */
export function memoize<T>(compute: (text: string) => T): (text: string) => T {
  const answers = new Map<string, T>();
  return (text) => {
    if (answers.has(text)) return answers.get(text) as T;
    if (answers.size === MOST) answers.clear();
    const answer = compute(text);
    answers.set(text, answer);
    return answer;
  };
}
