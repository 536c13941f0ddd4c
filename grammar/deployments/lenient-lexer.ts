// Docker and Kubernetes read YAML with a Go library, which takes some things that the standard does not.
import { Lexer } from 'yaml';

type Step = () => Generator<string, unknown>;

/** The library has no option for this, so these are its private members. */
interface Insides extends Record<'parseFlowCollection' | 'parseQuotedScalar', Step> {
  indentNext: number;
  flowLevel: number;
}

/** The token before a plain or a block scalar. */
export const SCALAR = '\x1f';

/** Lines inside brackets or quotes may have any indent, `[a, -]` holds a dash, and `*name:` is a key. */
export function* lenientTokens(text: string): Generator<string> {
  const lexer = new Lexer();
  const insides = lexer as unknown as Insides;
  for (const name of ['parseFlowCollection', 'parseQuotedScalar'] as const) {
    const step = insides[name].bind(lexer);
    insides[name] = function* () {
      const { indentNext } = insides;
      insides.indentNext = 0;
      const next = yield* step();
      insides.indentNext = indentNext;
      return next;
    };
  }
  let [last, isAfterDash] = ['', false];
  for (const token of lexer.lex(text)) {
    if (last === SCALAR) {
      // The library takes the dash for an item's, and gives that item an empty value.
      if (token !== '' || !isAfterDash) yield* [SCALAR, token];
      isAfterDash = false;
    } else if (token === '-' && insides.flowLevel > 0) {
      yield* [SCALAR, token];
      isAfterDash = true;
    } else if (token.startsWith('*') && token.endsWith(':')) yield* [token.slice(0, -1), ':'];
    else if (token !== SCALAR) yield token;
    last = token;
  }
}
