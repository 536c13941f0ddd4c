// What one kustomization.yaml says.
import type { Word } from '../ast';
import type { YamlNode } from '../deployments/yaml-node';
import { isKustomizationFile } from './folder';
import { itemsAt, labelsOf, textAt, type Manifest, type Overlay, type Value } from './manifest';

const LISTS = ['resources', 'bases', 'components'];
const GENERATORS = { configMapGenerator: 'ConfigMap', secretGenerator: 'Secret' };
const PATCHES = ['patches', 'patchesStrategicMerge', 'patchesJson6902'];
/** These could change the picture. The fields that are in neither list, such as `commonAnnotations`, cannot. */
const UNAPPLIED = [
  ...PATCHES,
  ...'namePrefix nameSuffix replacements vars helmCharts generators transformers'.split(' '),
];

/** It need not say its kind. Flux has a kind of the same name, which names no files. */
export function isKustomization(node: YamlNode, file?: string): boolean {
  const kind = textAt(node, 'kind');
  if (kind === undefined)
    return isKustomizationFile(file) || itemsAt(node, 'resources').some(({ text }) => text !== undefined);
  const version = textAt(node, 'apiVersion') ?? 'kustomize.config';
  return (kind === 'Kustomization' || kind === 'Component') && version.startsWith('kustomize.config');
}

export const resourcesOf = (node: YamlNode): Word[] => LISTS.flatMap((key) => node.get(key)?.words ?? []);

export const patchFilesOf = (node: YamlNode): string[] =>
  PATCHES.flatMap((key) => itemsAt(node, key)).flatMap((patch) => patch.text ?? textAt(patch, 'path') ?? []);

export const unappliedIn = (node: YamlNode): Word[] =>
  node.entries.flatMap(({ key, value }) =>
    UNAPPLIED.includes(key.text) && value.items.length + (value.text?.length ?? 0) > 0 ? key : [],
  );

/** What an outer Kustomization says wins, as it is applied later. A component changes only its own resources. */
export function overlayOf(node: YamlNode, outer: Overlay): Overlay {
  const byName = (key: string): [string, YamlNode][] =>
    itemsAt(node, key).map((item) => [textAt(item, 'name') ?? '', item]);
  const selecting = itemsAt(node, 'labels').filter((each) => textAt(each, 'includeSelectors') === 'true');
  const labels = [node.get('commonLabels'), ...selecting.map((each) => each.get('pairs'))];
  const counts = byName('replicas').map(([name, item]) => [name, textAt(item, 'count') ?? ''] as const);
  return {
    namespace: outer.namespace ?? textAt(node, 'namespace'),
    labels: new Map([...labels.flatMap((each) => [...labelsOf(each)]), ...(outer.labels ?? [])]),
    replicas: new Map([...counts, ...(outer.replicas ?? [])]),
    images: [...(outer.images ?? []), new Map(byName('images'))],
  };
}

/** The image that stands for `image` once the `images` of every Kustomization are applied. */
export const imageUnder = (image: string, { images = [] }: Overlay): string =>
  images.reduceRight((now, changes) => {
    const [, name, tag] = /^([^@]*?)(?::([^:/@]*))?(?:@|$)/.exec(now.slice(0, 999))!;
    const change = changes.get(name);
    const parts = [textAt(change, 'newName') ?? name, textAt(change, 'newTag') ?? tag];
    return change ? parts.filter(Boolean).join(':') : now;
  }, image);

const splitAtEquals = (text: string): [string, string?] =>
  text.includes('=') ? [text.slice(0, text.indexOf('=')), text.slice(text.indexOf('=') + 1)] : [text];

/** Its ConfigMaps and Secrets. `read` gives a file's text. */
export function generatedBy(
  node: YamlNode,
  overlay: Overlay,
  read: (path: Word) => Value | undefined,
): Manifest[] {
  return Object.entries(GENERATORS).flatMap(([field, kind]) =>
    itemsAt(node, field).map((item): Manifest => {
      const data = new Map<string, Value>();
      const assign = ({ text, ...place }: Value): void => {
        const [key, value] = splitAtEquals(text.trim());
        // What is no name may be a line of a key, which a message must not show.
        if (value && /^[a-z_][\w.-]*$/i.test(key) && !value.startsWith('='))
          data.set(key, { text: value.replace(/^(["'])(.*)\1$/, '$2'), ...place });
      };
      for (const file of ['envs', 'env'].flatMap((key) => item.get(key)?.words ?? []).map(read))
        file?.text.split(/\r\n?|\n/).forEach((text, at) => {
          assign({ text, span: file.span, foundAt: { ...file.foundAt, line: at + 1 } });
        });
      item.get('literals')?.words.forEach(assign);
      for (const { text, span } of item.get('files')?.words ?? []) {
        const [key, path = key] = splitAtEquals(text);
        const file = read({ text: path, span });
        if (file) data.set(key.split('/').at(-1)!, file);
      }
      const name = textAt(item, 'name') ?? '';
      const namespace = overlay.namespace ?? textAt(item, 'namespace');
      const generated = { data, behavior: textAt(item, 'behavior') };
      return { kind, name, namespace, node: item, span: item.span, overlay, generated };
    }),
  );
}
