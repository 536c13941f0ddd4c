// The addresses in all that a workload is given. A value may be a secret, so it only ever picks a node.
import type { Word } from '../ast';
import { addressesIn, addressesInCommand, type Address } from '../deployments/addresses';
import type { YamlNode } from '../deployments/yaml-node';
import type { Cluster } from './cluster';
import { dataOf, itemsAt, textAt, type Manifest, type Value } from './manifest';
import { CHARACTERS_PER_STEP, kept, type Reading } from './reading';
import type { Workload } from './workloads';

export interface Mention extends Address, Omit<Value, 'text'> {
  /** A variable's name, a file's key, `command` or `args`. */
  foundIn: string;
  isVariable?: boolean;
}

type Variables = Map<string, Value>;

/** No address is longer, and variables that repeat each other cannot grow past it. */
const LONGEST_INSERTED = 1000;
/** Kubernetes fills in `$(NAME)`, and a shell the other two. */
const REFERENCE = /\$\$|\$\(([\w.-]{1,200})\)|\$\{(\w{1,200})\}|\$(\w+)/g;
const COMMENT = /^[ \t]*(?:#|\/\/|;).*/gm;

/** Kubernetes sets `WEB_SERVICE_HOST` in every pod, for the Service `web`. */
const serviceVariable = (name: string): string | undefined =>
  name.endsWith('_SERVICE_HOST')
    ? `${name.slice(0, -'_SERVICE_HOST'.length).toLowerCase().replaceAll('_', '-')}`
    : undefined;

/** Those in a file, each with its own line. A value that YAML holds as a block starts a line below its span. */
function mentionsInFile(key: string, { text, span, foundAt }: Value): Mention[] {
  const code = text.replace(COMMENT, '');
  const isLines = text.includes('\n');
  const { file } = foundAt ?? span;
  let [line, end] = [foundAt?.line ?? span.line + Number(isLines), code.indexOf('\n')];
  return addressesIn(code, isLines ? '' : key).map((address) => {
    for (; end >= 0 && end < address.at; end = code.indexOf('\n', end + 1)) line++;
    return {
      ...address,
      span,
      foundIn: key,
      foundAt: { file, line: foundAt ? line : Math.min(line, span.endLine) },
    };
  });
}

export class Environments {
  private readonly cluster: Cluster;
  private readonly reading: Reading;
  private readonly data = new Map<Manifest, Variables>();
  private readonly inFiles = new Map<Word, Mention[]>();

  constructor(cluster: Cluster, reading: Reading) {
    this.cluster = cluster;
    this.reading = reading;
  }

  mentionsOf(workload: Workload): Mention[] {
    const containers = ['containers', 'initContainers'].flatMap((key) => itemsAt(workload.pod, key));
    const mentions = containers.flatMap((container) => this.inContainer(container, workload));
    const mounts = new Map<string | undefined, (string | undefined)[]>();
    for (const mount of containers.flatMap((container) => itemsAt(container, 'volumeMounts')))
      kept(mounts, textAt(mount, 'name'), () => []).push(textAt(mount, 'subPath'));
    return mentions.concat(
      itemsAt(workload.pod, 'volumes').flatMap((volume) =>
        this.inVolume(volume, new Set(mounts.get(textAt(volume, 'name')) ?? [undefined]), workload),
      ),
    );
  }

  private inContainer(container: YamlNode, workload: Workload): Mention[] {
    const variables: Variables = new Map();
    for (const source of itemsAt(container, 'envFrom')) {
      const data = this.dataAt(source, 'configMapRef', 'secretRef', workload);
      this.reading.spend(data.size, source.span);
      for (const [key, value] of data) variables.set((textAt(source, 'prefix') ?? '') + key, value);
    }
    for (const entry of itemsAt(container, 'env')) {
      const name = textAt(entry, 'name') ?? '';
      const written = entry.get('value')?.word;
      const value = written
        ? this.expand(written, variables)
        : this.valueFrom(entry.get('valueFrom'), workload);
      if (value) variables.set(name, value);
      else variables.delete(name);
    }
    const inVariables = [...variables].flatMap(([foundIn, { text, ...place }]) => {
      this.reading.spend(text.length / CHARACTERS_PER_STEP, place.span);
      return addressesIn(text, foundIn).map((address) => ({
        ...address,
        ...place,
        foundIn,
        isVariable: true,
      }));
    });
    const [command, args] = ['command', 'args'].map((key) =>
      (container.get(key)?.words ?? []).map((word) => this.expand(word, variables)),
    );
    const ofCommand = new Set(command.map(({ span }) => span));
    const inCommand = addressesInCommand([...command, ...args]).map((address) => ({
      ...address,
      foundIn: ofCommand.has(address.span) ? 'command' : 'args',
    }));
    return [...inVariables, ...inCommand];
  }

  /** `subPaths` are the files of it that are mounted. Undefined stands for all. */
  private inVolume(volume: YamlNode, subPaths: Set<string | undefined>, workload: Workload): Mention[] {
    return [volume, ...itemsAt(volume, 'projected', 'sources')].flatMap((source) => {
      const data = this.dataAt(source, 'configMap', 'secret', workload);
      const items = (source.get('configMap') ?? source.get('secret'))?.get('items')?.items ?? [];
      const files = items.map((item) => [textAt(item, 'key') ?? '', textAt(item, 'path')] as const);
      return (files.length > 0 ? files : [...data.keys()].map((key) => [key, key])).flatMap(([key, path]) => {
        const file = subPaths.has(undefined) || subPaths.has(path) ? data.get(key) : undefined;
        const mentions = file ? kept(this.inFiles, file, () => mentionsInFile(key, file)) : [];
        this.reading.spend(1 + mentions.length, source.span);
        return mentions;
      });
    });
  }

  private valueFrom(source: YamlNode | undefined, workload: Workload): Value | undefined {
    if (!source) return undefined;
    if (textAt(source, 'fieldRef', 'fieldPath') === 'metadata.namespace')
      return { text: workload.namespace ?? 'default', span: source.span };
    const key = textAt(source.get('configMapKeyRef') ?? source.get('secretKeyRef'), 'key');
    return this.dataAt(source, 'configMapKeyRef', 'secretKeyRef', workload).get(key ?? '');
  }

  /** The values of the ConfigMap or the Secret that `node` names under one of the two keys. */
  private dataAt(node: YamlNode, ofConfigMap: string, ofSecret: string, { namespace }: Workload): Variables {
    const reference = node.get(ofConfigMap) ?? node.get(ofSecret);
    const name = textAt(reference, 'name') ?? textAt(reference, 'secretName');
    if (!name) return new Map();
    const kind = node.get(ofConfigMap) ? 'ConfigMap' : 'Secret';
    const found = this.cluster.find({ kind, name, namespace });
    if (found) return kept(this.data, found, () => dataOf(found));
    // Secrets are seldom kept with the manifests, and every cluster has this ConfigMap.
    if (kind === 'ConfigMap' && name !== 'kube-root-ca.crt' && textAt(reference, 'optional') !== 'true')
      this.reading.remark('These ConfigMaps are not here, so their addresses are missing', name, node.span);
    return new Map();
  }

  private expand({ text, span }: Word, variables: Variables): Word {
    const filled = text.replace(REFERENCE, (written, a?: string, b?: string, c?: string) => {
      const name = a ?? b ?? c ?? '';
      const value = variables.get(name)?.text ?? serviceVariable(name);
      if (value === undefined || value.length > LONGEST_INSERTED) return written;
      this.reading.spend(value.length / CHARACTERS_PER_STEP, span);
      return value;
    });
    return { text: filled, span };
  }
}
