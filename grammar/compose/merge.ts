// How a service lies over the one that it extends, and a file over the one before it.
import { YamlNode, type YamlEntry } from '../deployments/yaml-node';

export const mapOf = (entries: YamlEntry[], { span, tag }: YamlNode): YamlNode =>
  new YamlNode(new Map(entries.map((entry) => [entry.key.text, entry])), span, tag);

/** `NAME=value`, or a name alone. */
function pairOf({ text = '', span }: YamlNode): YamlEntry {
  const at = text.indexOf('=');
  const value = new YamlNode(at < 0 ? undefined : text.slice(at + 1), span);
  return { key: { text: at < 0 ? text : text.slice(0, at), span }, value };
}

/** One place in a container holds one volume. */
function mountOf(value: YamlNode): YamlEntry {
  const target =
    value.text
      ?.split(/:(?=\/)/)
      .at(-1)
      ?.split(':')[0] ?? value.get('target')?.text;
  return { key: { text: target ?? '', span: value.span }, value };
}

/** The lists that merge by a key, and so become maps. */
const KEYED = new Map([
  ...['environment', 'labels', 'args', 'depends_on', 'networks'].map((key) => [key, pairOf] as const),
  ['volumes', mountOf],
]);
/** A text here is a list of one. */
const LISTS = new Set(['env_file', 'dns', 'links', 'ports', 'profiles', 'volumes_from']);
const NESTED = new Set(['build', 'deploy']);
const REPLACED = new Set(['command', 'entrypoint']);

/** A service with one form for each key that has several. */
export function normalized(service: YamlNode): YamlNode {
  const entries = service.entries.map(({ key, value }): YamlEntry => {
    const entryOf = KEYED.get(key.text);
    if (value.kind === 'map' && NESTED.has(key.text)) return { key, value: normalized(value) };
    if (value.kind === 'map' || value.kind === 'null') return { key, value };
    const items = value.kind === 'list' ? value.items : [value];
    if (entryOf) return { key, value: mapOf(items.map(entryOf), value) };
    if (REPLACED.has(key.text))
      return { key, value: new YamlNode(items, value.span, value.tag ?? '!override') };
    return { key, value: LISTS.has(key.text) ? new YamlNode(items, value.span, value.tag) : value };
  });
  return mapOf(entries, service);
}

/** Maps merge and lists add up, unless `!override` or `!reset` says otherwise. `spend` is told how many values are copied. */
export function merged(
  base: YamlNode | undefined,
  over: YamlNode,
  spend: (values: number) => void,
): YamlNode {
  const under = over.tag === '!override' ? undefined : base;
  if (over.kind === 'null') return !under || under.kind === 'text' ? over : under;
  if (over.kind === 'text') return over;
  const isList = over.kind === 'list';
  const kept = (isList ? under?.items : under?.entries) ?? [];
  spend(kept.length + (isList ? over.items : over.entries).length);
  if (isList) {
    const items = over.items.filter(({ tag }) => tag !== '!reset');
    return new YamlNode([...(kept as YamlNode[]), ...items], over.span, over.tag);
  }
  const entries = new Map((kept as YamlEntry[]).map((entry) => [entry.key.text, entry]));
  for (const { key, value } of over.entries) {
    if (value.tag === '!reset') entries.delete(key.text);
    else entries.set(key.text, { key, value: merged(entries.get(key.text)?.value, value, spend) });
  }
  return new YamlNode(entries, over.span, over.tag);
}
