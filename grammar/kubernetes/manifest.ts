import type { Word } from '../ast';
import type { YamlNode } from '../deployments/yaml-node';
import type { Span } from '../diagnostic';

/** One from a file that is no YAML has the span of that file's name, since no message may show its lines. */
export interface Value extends Word {
  foundAt?: Pick<Span, 'file' | 'line'>;
}

export type Labels = ReadonlyMap<string, string>;

/** What the Kustomizations around a manifest change in it. */
export interface Overlay {
  namespace?: string;
  /** For pods and for the selectors of Services. */
  labels?: Labels;
  /** By the name of a workload. */
  replicas?: ReadonlyMap<string, string>;
  /** From the outermost Kustomization inwards, each by the name of an image. */
  images?: readonly ReadonlyMap<string, YamlNode>[];
}

/** A manifest is known by these. One without a namespace gets that of whoever applies it. */
export interface Named {
  kind: string;
  name: string;
  namespace?: string;
}

export interface Manifest extends Named {
  node: YamlNode;
  /** Of its name. */
  span: Span;
  overlay: Overlay;
  /** Of a ConfigMap or a Secret that a Kustomization makes. */
  generated?: { data: Map<string, Value>; behavior?: string };
}

export const keyOf = ({ kind, name, namespace }: Named): string => JSON.stringify([kind, namespace, name]);

export const textAt = (node: YamlNode | undefined, ...path: [string, ...string[]]): string | undefined =>
  node?.get(...path)?.text || undefined;

export const itemsAt = (node: YamlNode | undefined, ...path: [string, ...string[]]): readonly YamlNode[] =>
  node?.get(...path)?.items ?? [];

export const countOf = (text = ''): number | undefined => (/^\d{1,9}$/.test(text) ? Number(text) : undefined);

export const labelsOf = (node: YamlNode | undefined, more: Labels = new Map()): Map<string, string> =>
  new Map([...(node?.entries ?? []).map(({ key, value }) => [key.text, value.text ?? ''] as const), ...more]);

/** Undefined for what has no kind. `listed` is the kind of the list that holds it, whose items may leave theirs out. */
export function manifestOf(node: YamlNode, overlay: Overlay, listed?: string): Manifest | undefined {
  const kind = textAt(node, 'kind') ?? listed;
  const version = textAt(node, 'apiVersion');
  if (!kind || (version ?? listed) === undefined) return undefined;
  const name = node.get('metadata', 'name') ?? node.get('metadata', 'generateName');
  return {
    kind: kind === 'Service' && version?.includes('knative') ? 'KnativeService' : kind,
    name: name?.text?.replace(/-$/, '') ?? '',
    namespace: overlay.namespace ?? textAt(node, 'metadata', 'namespace'),
    node,
    span: (name ?? node.get('kind') ?? node).span,
    overlay,
  };
}

function fromBase64(text: string): string {
  try {
    return atob(text);
  } catch {
    // Such as what SOPS has encrypted.
    return '';
  }
}

/** The values of a ConfigMap or a Secret. */
export function dataOf({ kind, node, generated }: Manifest): Map<string, Value> {
  if (generated) return generated.data;
  const data = new Map<string, Value>();
  for (const field of ['data', 'stringData'])
    for (const { key, value } of node.get(field)?.entries ?? []) {
      const text = kind === 'Secret' && field === 'data' ? fromBase64(value.text ?? '') : value.text;
      data.set(key.text, { text: text ?? '', span: value.span });
    }
  return data;
}
