// Finds manifests by name, as a cluster would.
import { keyOf, type Manifest, type Named } from './manifest';
import { kept } from './reading';

/** Where a manifest names no namespace, it may be applied to any. */
export const mayShare = (a?: string, b?: string): boolean => a === b || a === undefined || b === undefined;

export class Cluster {
  readonly manifests: readonly Manifest[];
  readonly namespaces = new Set<string>();
  /** Those that act on the picture. The others are passed over. */
  readonly used = new Set<Manifest>();
  private readonly byKind = new Map<string, Manifest[]>();
  private readonly byKey = new Map<string, Manifest>();
  /** By kind and name alone. Null where several namespaces have one. */
  private readonly unique = new Map<string, Manifest | null>();

  constructor(manifests: readonly Manifest[]) {
    this.manifests = manifests;
    const hasDefault = manifests.some(({ namespace }) => namespace === 'default');
    for (const manifest of manifests) {
      const { kind, name } = manifest;
      if (hasDefault) manifest.namespace ??= 'default';
      if (!name) continue;
      if (manifest.namespace !== undefined) this.namespaces.add(manifest.namespace);
      kept(this.byKind, kind, () => []).push(manifest);
      kept(this.byKey, keyOf(manifest), () => manifest);
      const anywhere = keyOf({ kind, name });
      this.unique.set(anywhere, this.unique.has(anywhere) ? null : manifest);
    }
  }

  /** Those of these kinds, which then count as used. */
  take(...kinds: string[]): Manifest[] {
    const all = kinds.flatMap((kind) => this.byKind.get(kind) ?? []);
    for (const manifest of all) this.used.add(manifest);
    return all;
  }

  find({ kind, name, namespace }: Named): Manifest | undefined {
    const anywhere = keyOf({ kind, name });
    const found = this.byKey.get(keyOf({ kind, name, namespace })) ?? this.byKey.get(anywhere);
    return found ?? (namespace === undefined ? (this.unique.get(anywhere) ?? undefined) : undefined);
  }
}
