// Claims of storage, as stores.
import { ROLES } from '../deployments/images';
import type { YamlNode } from '../deployments/yaml-node';
import type { Span } from '../diagnostic';
import type { Drawing } from './drawing';
import { itemsAt, keyOf, textAt, type Named } from './manifest';
import type { Workload } from './workloads';

const CLAIM = 'PersistentVolumeClaim';

export function drawClaims(workloads: readonly Workload[], { cluster, reading, nodes }: Drawing): void {
  const add = (named: Named, span: Span, claim?: YamlNode, replicas?: number): string => {
    const technology = textAt(claim, 'spec', 'resources', 'requests', 'storage');
    return nodes.add(named, () => ({ span, role: ROLES.volume, replicas, values: { technology } }));
  };
  /** A StatefulSet makes `data-db-0`, `data-db-1` and so on from its template `data`. They are one node. */
  const templates = new Map<string, string>();
  const madeBy = (name: string, namespace?: string): string | undefined =>
    templates.get(keyOf({ kind: CLAIM, name: name.replace(/-\d+$/, ''), namespace }));
  for (const workload of workloads) {
    const { name, namespace, manifest, replicas } = workload;
    for (const template of itemsAt(manifest.node, 'spec', 'volumeClaimTemplates')) {
      const named = {
        kind: CLAIM,
        name: `${textAt(template, 'metadata', 'name') ?? 'data'}-${name}`,
        namespace,
      };
      const id = add(named, template.span, template, replicas);
      templates.set(keyOf(named), id);
      reading.connect(nodes.idOf(workload), id, {
        span: template.span,
        foundIn: 'volumeClaimTemplates',
        type: 'dependency',
      });
    }
  }
  for (const claim of cluster.take(CLAIM))
    if (!madeBy(claim.name, claim.namespace)) add(claim, claim.span, claim.node);
  for (const workload of workloads)
    for (const volume of itemsAt(workload.pod, 'volumes')) {
      const { text: name, span } = volume.get('persistentVolumeClaim', 'claimName')?.word ?? {};
      if (!name || !span) continue;
      const named = { kind: CLAIM, name, namespace: workload.namespace };
      const id = madeBy(name, named.namespace) ?? add(cluster.find(named) ?? named, span);
      reading.connect(nodes.idOf(workload), id, { span, foundIn: 'volumes', type: 'dependency' });
    }
}
