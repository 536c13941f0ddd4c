import type { SourceReader } from '../sources';
import { connectCalls } from './calls';
import { drawClaims } from './claims';
import { Cluster } from './cluster';
import { drawEntrances } from './entrances';
import { Gatherer } from './gather';
import { lookOfWorkload } from './looks';
import { itemsAt, type Manifest } from './manifest';
import { Nodes } from './nodes';
import { kept, Reading } from './reading';
import { Services } from './services';
import { workloadsIn, type Workload } from './workloads';

function notePassedOver({ manifests, used }: Cluster, reading: Reading): void {
  const byKind = new Map<string, Manifest[]>();
  for (const manifest of manifests.filter((each) => !used.has(each))) {
    const kind = manifest.kind.slice(0, 100).toWellFormed() + (manifest.name ? '' : ' without a name');
    kept(byKind, kind, () => []).push(manifest);
  }
  for (const [kind, { 0: first, length }] of byKind) {
    const item = length > 1 ? `${kind} ×${length}` : kind;
    reading.remark(
      'These kinds are not drawn',
      first.name ? item : reading.cite(item, first.span),
      first.span,
    );
  }
}

/** Such a workload has no image and no connections, mostly from a wrong indent. */
function noteEmptyPods(workloads: readonly Workload[], reading: Reading): void {
  for (const { pod, manifest } of workloads) {
    if (itemsAt(pod, 'containers').length > 0) continue;
    const item = reading.cite(`${manifest.kind} ${manifest.name}`, manifest.span);
    reading.remark('These have no list of containers in their pod', item, manifest.span);
  }
}

export const readKubernetes: SourceReader = (text, meter, files) => {
  const reading = new Reading(meter, files.name);
  const cluster = new Cluster(new Gatherer(reading, meter.limits, files).gather(text));
  const workloads = workloadsIn(cluster);
  noteEmptyPods(workloads, reading);
  const nodes = new Nodes(reading, workloads);
  const services = new Services(cluster, workloads, reading, nodes);
  for (const workload of workloads)
    nodes.add(workload, () => lookOfWorkload(workload, services.before(workload)), true);
  const drawing = { cluster, reading, nodes, services };
  connectCalls(workloads, drawEntrances(drawing), drawing);
  drawClaims(workloads, drawing);
  cluster.take('Namespace', 'ConfigMap', 'Secret');
  notePassedOver(cluster, reading);
  return reading.finish();
};
