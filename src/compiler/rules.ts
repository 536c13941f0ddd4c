// Holds a model against its `forbid` statements.
import type { Rule, Selector } from '../../grammar/ast';
import { byPlace, Diagnostics, quote, type Diagnostic, type Span } from '../../grammar/diagnostic';
import { showRule } from '../../grammar/selectors';
import type { Connection } from '../model/connection';
import { addLegendRow } from '../model/legend';
import { forbiddenCycles, forbiddenLinks, forbiddenPaths, type Hop } from '../model/queries/breaches';
import type { Mismatch, Selecting } from '../model/queries/select';
import { capitalized } from '../text/capitalized';

/** A message names this many nodes at each end of a longer path. */
const ENDS_NAMED = 6;

function showWay(way: readonly Hop[]): string {
  const ids = [way[0].from, ...way.map(({ to }) => to)];
  if (ids.length > 2 * ENDS_NAMED + 1) ids.splice(ENDS_NAMED, ids.length - 2 * ENDS_NAMED, '…');
  return ids.map((id) => (/^[^\s"]{1,60}$/.test(id) ? id : quote(id))).join(' → ');
}

function breachesOf({ form, ...ends }: Rule, selecting: Selecting): Iterable<Hop[]> {
  const { graph } = selecting;
  const [from, to, unless] = [ends.from, ends.to, ends.unless].map((selectors) =>
    selecting.withMembers(selectors.flatMap((selector) => selecting.matches(selector))),
  );
  if (form === 'link') return forbiddenLinks(graph, from, to);
  if (form === 'path') return forbiddenPaths(graph, from, to, unless);
  const isWithin = (id: string): boolean => (ends.from.length === 0 || from.has(id)) && !unless.has(id);
  return forbiddenCycles(graph, new Set([...graph.nodes.keys()].filter(isWithin)));
}

/** `db` and `gateway` are common ids as well as type words. After a rename they must not come to mean that type. */
function faultOf(selector: Selector, selecting: Selecting): (Mismatch & { span: Span }) | undefined {
  if (selecting.matches(selector).length === 0)
    return { span: selector.span, ...selecting.whyNone(selector) };
  const { kind, text, span } = 'of' in selector ? selector.of : selector;
  if (kind !== 'name' || text === capitalized(text) || selecting.graph.nodes.has(text)) return undefined;
  const hint = (): string => `For all the nodes of that type, write ${capitalized(text)}`;
  return { span, message: `There is no node ${quote(text)}`, hint };
}

export const asError = (diagnostic: Diagnostic): Diagnostic => ({ ...diagnostic, severity: 'error' });

/** A breach is a warning, and gets a row of the legend, by which the picture marks it. */
export function checkRules(
  rules: readonly Rule[],
  selecting: Selecting,
  spanOf: (connection: Connection) => Span,
): Diagnostic[] {
  const [breaches, unmatched] = [new Diagnostics(), new Diagnostics()];
  for (const rule of rules) {
    const faults = [...rule.from, ...rule.to, ...rule.unless].flatMap(
      (each) => faultOf(each, selecting) ?? [],
    );
    for (const { span, message, hint } of faults)
      unmatched.report('rule', span, `${message}, so this rule cannot be checked`, hint);
    if (faults.length > 0) continue;
    const written = showRule(rule);
    const marked = new Set<string>();
    for (const way of breachesOf(rule, selecting)) {
      for (const { connection } of way) marked.add(connection.id);
      const message = `${showWay(way)} breaks a rule: ${rule.reason ?? written}`;
      const hint = rule.reason === undefined ? undefined : `The rule is: ${written}`;
      // The diagnostic points at the last connection of the path.
      breaches.report('rule', spanOf(way[way.length - 1].connection), message, hint);
    }
    if (marked.size > 0)
      addLegendRow(selecting.graph, {
        label: `Breaks a rule: ${rule.reason ?? written}`,
        breaches: [...marked],
      });
  }
  return [...breaches.list(), ...unmatched.list().map(asError)].sort(byPlace);
}
