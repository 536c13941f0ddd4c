// Any property or header is allowed, so a misspelt one that should act would pass in silence.
import type { Diagram } from '../../grammar/ast';
import { Diagnostics, quote, type Note, type Span } from '../../grammar/diagnostic';
import { isSlip, nearest } from '../../grammar/nearest';
import { DIAGRAM_KINDS } from '../../grammar/vocabulary';
import { DIRECTIONS } from '../../layouts/types';
import { LOOK_CHOICES } from '../model/look';
import { cached } from '../text/memoize';
import { declaredKind, DRAWN_KEYS } from './kind-header';
import { CONNECTION_RULES, NODE_RULES } from './properties';

const HEADERS = ['title', 'description', 'direction', 'diagramKind', 'look', 'camera'];
const HEADER_VALUES = new Map<string, readonly string[]>([
  ['direction', [...DIRECTIONS, 'TD']],
  ['diagramKind', DIAGRAM_KINDS],
  ['look', LOOK_CHOICES],
]);
const NODE_KEYS = [...NODE_RULES.keys(), 'shape', 'icon', 'technology', 'stereotype', 'caption'];
const CONNECTION_KEYS = [...CONNECTION_RULES.keys(), 'head', 'sourceLabel', 'targetLabel'];
/** One letter from a name that acts, but words that authors mean. */
const WORDS = new Set(
  'line lint links mode modal share sale read reads lead leads file full row lock clock book hook loop cameras'.split(
    ' ',
  ),
);

export function nearMisses({ dialect, statements: all }: Diagram): Note[] {
  // Mermaid's parsers make every other header and property themselves.
  const statements =
    dialect === 'merfolk' ? all : all.filter((each) => each.kind === 'header' && each.key === 'look');
  if (statements.length === 0) return [];
  const notes = new Diagnostics<'near-miss'>();
  /** Gives a check for one list of names. A big diagram repeats a few keys, so each is looked up once. */
  const checker = (
    names: readonly string[],
    noun: string,
  ): ((entry: { key: string; span: Span }) => void) => {
    const meant = new Map<string, string | undefined>([...names, ...WORDS].map((name) => [name, undefined]));
    return ({ key, span }) => {
      const name = cached(meant, key, () => names.find((each) => isSlip(key, each)));
      if (name === undefined) return;
      const place = { ...span, endLine: span.line, endColumn: span.column + key.length };
      notes.report(
        'near-miss',
        place,
        `The ${noun} ${quote(key)} has no effect`,
        `Did you mean ${quote(name)}?`,
      );
    };
  };
  const checkHeader = checker(HEADERS, 'header');
  const checkNode = checker(NODE_KEYS.concat(declaredKind(statements) ? DRAWN_KEYS : []), 'property');
  const checkConnection = checker(CONNECTION_KEYS, 'property');
  for (const statement of statements) {
    if (statement.kind === 'node' || statement.kind === 'style') statement.properties.forEach(checkNode);
    else if (statement.kind === 'relstyle') statement.properties.forEach(checkConnection);
    else if (statement.kind === 'chain') {
      // The arrows of a chain share its properties.
      statement.arrows.at(-1)?.properties?.forEach(checkConnection);
    } else if (statement.kind === 'header') {
      const { key, value, span } = statement;
      const values = HEADER_VALUES.get(key);
      checkHeader(statement);
      if (values && !values.includes(key === 'direction' ? value.toUpperCase() : value))
        notes.report(
          'near-miss',
          span,
          `${quote(value)} is no ${key}, and has no effect`,
          `Use ${nearest(value, values).at(0) ?? `one of ${values.join(', ')}`}`,
        );
    }
  }
  return notes.list();
}
