// `$NAME`, `${NAME}`, and `${NAME:-default}` with its kin, nested to any depth.

export interface Variables {
  get(name: string): string | undefined;
}

const PIECE = /\$\$|\$([a-z_]\w*)|\$\{([a-z_]\w*)(?:\}|(:?)([-+?]))|[{}]|[^${}]+|\$/gi;

interface Open {
  /** All that came before it. */
  before: string;
  name: string;
  needsText: boolean;
  operator: string;
  /** Plain braces that are open inside it, as in a default that is JSON. */
  braces: number;
}

/**
 * `unset` gives what stands for a variable that has neither a value nor a default.
 * `spend` is told the length of each value before it is put in.
 */
export function interpolate(
  text: string,
  variables: Variables,
  unset: (name: string) => string,
  spend: (characters: number) => void,
): string {
  if (!text.includes('$')) return text;
  const valueOf = (name: string): string => {
    const value = variables.get(name) ?? unset(name);
    spend(value.length);
    return value;
  };
  const close = ({ before, name, needsText, operator }: Open, inside: string): string => {
    const value = variables.get(name);
    const isSet = needsText ? !!value : value !== undefined;
    if (operator === '+') return isSet ? before + inside : before;
    return before + (isSet || operator === '?' ? valueOf(name) : inside);
  };
  const opens: Open[] = [];
  let made = '';
  for (const [piece, bare, braced, colon, operator] of text.matchAll(PIECE)) {
    const open = opens.at(-1);
    if (operator) {
      opens.push({ before: made, name: braced, needsText: colon === ':', operator, braces: 0 });
      made = '';
    } else if (bare ?? braced) made += valueOf(bare ?? braced);
    else if (open?.braces === 0 && piece === '}') made = close(opens.pop()!, made);
    else {
      if (open) open.braces += piece === '{' ? 1 : piece === '}' ? -1 : 0;
      made += piece === '$$' ? '$' : piece;
    }
  }
  return opens.reduceRight((inside, open) => close(open, inside), made);
}
