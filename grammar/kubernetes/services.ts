// From a Service, or a name in the cluster's DNS, to the nodes that answer.
import { ROLES } from '../deployments/images';
import type { YamlNode } from '../deployments/yaml-node';
import { mayShare, type Cluster } from './cluster';
import { itemsAt, labelsOf, textAt, type Manifest } from './manifest';
import type { Nodes } from './nodes';
import { kept, type Reading } from './reading';
import { POD_NAME, type Workload } from './workloads';

/** `grafana.com` is not the Service `grafana`, though that could be applied to a namespace called `com`. */
const TOP_DOMAIN = /^(?:com|org|net|edu|gov|info|app|cloud|local|internal|localhost|example|(?!db|ns)\w\w)$/;

export class Services {
  private readonly cluster: Cluster;
  private readonly reading: Reading;
  private readonly nodes: Nodes;
  private readonly selected = new Map<Manifest, Workload[]>();
  private readonly fronts = new Map<Workload, Manifest[]>();

  constructor(cluster: Cluster, workloads: readonly Workload[], reading: Reading, nodes: Nodes) {
    this.cluster = cluster;
    this.reading = reading;
    this.nodes = nodes;
    const byLabel = new Map<string, Set<Workload>>();
    for (const workload of workloads) {
      if (workload.kind === 'KnativeService') this.selected.set(workload.manifest, [workload]);
      for (const pair of workload.labels.flatMap((labels) => [...labels]))
        kept(byLabel, pair.join('='), () => new Set()).add(workload);
    }
    for (const service of cluster.take('Service')) {
      const found = this.select(service, byLabel);
      this.selected.set(service, found);
      for (const workload of found) kept(this.fronts, workload, () => []).push(service);
    }
  }

  /** Those that are folded into a workload. */
  before(workload: Workload): Manifest[] {
    return this.fronts.get(workload) ?? [];
  }

  named(name: string, namespace?: string): Manifest | undefined {
    const find = (kind: string): Manifest | undefined => this.cluster.find({ kind, name, namespace });
    return find('Service') ?? find('KnativeService');
  }

  /** `web`, `web.shop`, `web.shop.svc` or that with any domain, each also after the name of a pod. */
  atHost(host: string, from?: string): Manifest | undefined {
    const all = host.split('.');
    const end = all.indexOf('svc', 2);
    if (end > 0) return this.named(all[end - 2], all[end - 1]);
    const ofPod = /-\d+$/.test(all[0]) && all.length > 1 ? this.within(all.slice(1), from) : undefined;
    return ofPod ?? this.within(all, from);
  }

  /** The ids of what answers for it. One that selects nothing here stands for what does. */
  idsOf(start: Manifest): string[] {
    const service = this.aliasOf(start) ?? start;
    const workloads = this.selected.get(service) ?? [];
    this.reading.spend(workloads.length, service.span);
    if (workloads.length > 0) return workloads.map((workload) => this.nodes.idOf(workload));
    const technology = textAt(service.node, 'spec', 'externalName') ?? 'Service';
    return [
      this.nodes.add(service, () => ({ span: service.span, role: ROLES.outside, values: { technology } })),
    ];
  }

  /** An ExternalName may only give a Service of another namespace a short name. */
  private aliasOf({ node, namespace }: Manifest): Manifest | undefined {
    const host = textAt(node, 'spec', 'externalName');
    return host?.includes('.svc') ? this.atHost(host, namespace) : undefined;
  }

  private within([name, namespace, ...rest]: string[], from?: string): Manifest | undefined {
    if (rest.length > 0) return undefined;
    if (namespace === undefined) return this.named(name, from);
    const isDomain = TOP_DOMAIN.test(namespace) && !this.cluster.namespaces.has(namespace);
    return isDomain ? undefined : this.named(name, namespace);
  }

  private select(service: Manifest, byLabel: Map<string, Set<Workload>>): Workload[] {
    const { node, overlay, namespace, name, span } = service;
    if (textAt(node, 'spec', 'type') === 'ExternalName') return [];
    const selector = labelsOf(node.get('spec', 'selector'), overlay.labels);
    if (selector.has(POD_NAME)) selector.set(POD_NAME, selector.get(POD_NAME)!.replace(/-\d+$/, ''));
    const pairs = [...selector];
    if (pairs.length === 0) return [];
    const fewest = pairs
      .map((pair) => byLabel.get(pair.join('=')) ?? new Set<Workload>())
      .reduce((a, b) => (b.size < a.size ? b : a));
    let found = [...fewest].filter((workload) => {
      this.reading.spend(pairs.length * workload.labels.length, span);
      const matches = workload.labels.some((labels) =>
        pairs.every(([key, value]) => labels.get(key) === value),
      );
      return matches && mayShare(workload.namespace, namespace);
    });
    // A chart's hooks have its labels, but take no requests.
    for (const isLikelier of [
      (each: Workload) => each.namespace === namespace,
      (each: Workload) => !each.isJob,
    ])
      if (found.some(isLikelier)) found = found.filter(isLikelier);
    if (found.length === 0)
      this.reading.remark('These Services select no workload here', this.reading.cite(name, span), span);
    return found;
  }
}

export const portsOf = ({ node }: Manifest): readonly YamlNode[] => itemsAt(node, 'spec', 'ports');
