// What runs pods, with all that it made folded into it.
import type { YamlNode } from '../deployments/yaml-node';
import type { Cluster } from './cluster';
import {
  countOf,
  itemsAt,
  keyOf,
  labelsOf,
  textAt,
  type Labels,
  type Manifest,
  type Named,
} from './manifest';
import { kept } from './reading';

export interface Workload extends Named {
  /** Its own, or else that of the first pod that it made. */
  manifest: Manifest;
  pod?: YamlNode;
  /** Those of its template, and of each of its pods. */
  labels: Labels[];
  /** It runs to an end. */
  isJob: boolean;
  replicas?: number;
  /** What an autoscaler allows. */
  range?: [least: number, most: number];
}

/** Of two with one name, the earlier kind has it as its id. Other tools' kinds come first. */
const KINDS = 'Deployment StatefulSet DaemonSet ReplicaSet ReplicationController CronJob Job Pod'.split(' ');
/** A StatefulSet gives each pod this label, with its name and the pod's number. */
export const POD_NAME = 'statefulset.kubernetes.io/pod-name';

function templateOf({ kind, node }: Manifest): YamlNode | undefined {
  if (kind === 'Pod') return node;
  const job = node.get('spec', 'jobTemplate', 'spec') ?? node.get('spec', 'jobTargetRef');
  return (job ?? node.get('spec'))?.get('template');
}

const runsPods = (manifest: Manifest): boolean =>
  manifest.name !== '' &&
  (KINDS.includes(manifest.kind) || itemsAt(templateOf(manifest), 'spec', 'containers').length > 0);

/** Its owner, if that runs pods. A pod's hash tells its Deployment, also where the ReplicaSet was not printed. */
function ownerOf({ node, namespace }: Manifest, cluster: Cluster): Named | undefined {
  const references = itemsAt(node, 'metadata', 'ownerReferences');
  const reference = references.find((each) => textAt(each, 'controller') === 'true') ?? references.at(0);
  const owner = { kind: textAt(reference, 'kind') ?? '', name: textAt(reference, 'name') ?? '', namespace };
  const found = cluster.find(owner);
  if (found) return runsPods(found) ? found : undefined;
  const hash = `-${textAt(node, 'metadata', 'labels', 'pod-template-hash') ?? ''}`;
  if (owner.kind !== 'ReplicaSet' || !owner.name.endsWith(hash))
    return owner.name && KINDS.includes(owner.kind) ? owner : undefined;
  const deployment = { kind: 'Deployment', name: owner.name.slice(0, -hash.length), namespace };
  return cluster.find(deployment) ?? deployment;
}

function topOf(manifest: Manifest, cluster: Cluster): Named | Manifest {
  let top: Named | Manifest = manifest;
  // A pod, its ReplicaSet and their Deployment are three. The bound ends a circle.
  for (let step = 0, owner; step < 4 && 'node' in top && (owner = ownerOf(top, cluster)); step++) top = owner;
  return top;
}

function workloadOf({ kind, name, namespace }: Named, manifest: Manifest): Workload {
  const { node, overlay } = manifest;
  const template = templateOf(manifest);
  const labels = labelsOf(template?.get('metadata', 'labels'), overlay.labels);
  if (kind === 'StatefulSet') labels.set(POD_NAME, name);
  const replicas = countOf(overlay.replicas?.get(name) ?? textAt(node, 'spec', 'replicas'));
  const isJob =
    kind.endsWith('Job') || (kind === 'Pod' && !!node.get('metadata', 'annotations', 'helm.sh/hook'));
  return { kind, name, namespace, manifest, isJob, pod: template?.get('spec'), labels: [labels], replicas };
}

function scale(workloads: Map<string, Workload>, cluster: Cluster): void {
  for (const manifest of cluster.manifests) {
    const isKeda = manifest.kind === 'ScaledObject';
    if (!isKeda && manifest.kind !== 'HorizontalPodAutoscaler') continue;
    const spec = manifest.node.get('spec');
    const kind = textAt(spec, 'scaleTargetRef', 'kind') ?? 'Deployment';
    const name = textAt(spec, 'scaleTargetRef', 'name') ?? '';
    const target = cluster.find({ kind, name, namespace: manifest.namespace });
    const workload = target && workloads.get(keyOf(target));
    const [least, most] = isKeda
      ? [textAt(spec, 'minReplicaCount') ?? '0', textAt(spec, 'maxReplicaCount') ?? '100'].map(countOf)
      : [textAt(spec, 'minReplicas') ?? '1', textAt(spec, 'maxReplicas')].map(countOf);
    if (!workload || least === undefined || most === undefined) continue;
    workload.range = [least, most];
    cluster.used.add(manifest);
  }
}

/** In the order of their kinds. An owner that is not in the input stands for the pods that it made. */
export function workloadsIn(cluster: Cluster): Workload[] {
  const workloads = new Map<string, Workload>();
  const counts = new Map<Workload, number>();
  for (const manifest of cluster.manifests.filter(runsPods)) {
    cluster.used.add(manifest);
    const top = topOf(manifest, cluster);
    const workload = kept(workloads, keyOf(top), () => workloadOf(top, 'node' in top ? top : manifest));
    if (top === manifest || manifest.kind !== 'Pod') continue;
    workload.labels.push(labelsOf(manifest.node.get('metadata', 'labels')));
    if (!('node' in top) && !workload.isJob) counts.set(workload, (counts.get(workload) ?? 0) + 1);
  }
  for (const [workload, count] of counts) workload.replicas = count;
  scale(workloads, cluster);
  return [...workloads.values()].sort((a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind));
}
