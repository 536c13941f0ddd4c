// The ways in from outside: Gateways, Ingresses and other routes, and Services that are published.
import type { Reason } from '../deployments/deployment';
import { ROLES } from '../deployments/images';
import type { Span } from '../diagnostic';
import type { Drawing } from './drawing';
import { itemsAt, textAt, type Named } from './manifest';
import { kept, listed } from './reading';
import { ROUTES } from './routes';
import { portsOf } from './services';

/** A longer label would crowd the picture. */
const MOST_IN_LABEL = 2;

/** A pair has one connection, so its label gathers the hosts, paths or ports of all that join it. */
class Ways {
  private readonly all = new Map<string, { from: string; to: string; reason: Reason; words: Set<string> }>();

  add(from: string, to: string, reason: Reason, words: readonly (string | undefined)[] = []): void {
    const way = kept(this.all, JSON.stringify([from, to]), () => ({
      from,
      to,
      reason,
      words: new Set<string>(),
    }));
    for (const word of words) if (word && word !== '*') way.words.add(word.slice(0, 100).toWellFormed());
  }

  connect({ reading }: Drawing): void {
    for (const { from, to, reason, words } of this.all.values()) {
      const label = listed([...words], MOST_IN_LABEL);
      reading.connect(from, to, { ...reason, label: label === '' || label === '/' ? undefined : label });
    }
  }
}

function publishServices(ways: Ways, { cluster, nodes, services }: Drawing): void {
  for (const service of cluster.take('Service')) {
    const type = service.node.get('spec', 'type');
    if (type?.text === 'ExternalName') services.idsOf(service);
    const by = /^(?:LoadBalancer|NodePort)$/.test(type?.text ?? '')
      ? type
      : service.node.get('spec', 'externalIPs');
    if (!by || by.words.length === 0) continue;
    const ports = portsOf(service).map((port) => {
      const number = (by.text === 'NodePort' && textAt(port, 'nodePort')) || textAt(port, 'port');
      return number && `:${number}`;
    });
    const reason = { span: by.span, foundIn: by.text ?? 'externalIPs' };
    for (const id of services.idsOf(service)) ways.add(nodes.outside(by.span), id, reason, ports);
  }
}

/** Gives the hosts that they answer for. */
export function drawEntrances(drawing: Drawing): Set<string> {
  const { cluster, reading, nodes, services } = drawing;
  const ways = new Ways();
  const publicHosts = new Set<string>();
  const enter = (named: Named, span: Span, hosts: readonly (string | undefined)[]): string => {
    const id = nodes.add(named, () => ({ span, role: ROLES.gateway, values: { technology: named.kind } }));
    reading.spend(hosts.length, span);
    ways.add(nodes.outside(span), id, { span, foundIn: named.kind }, hosts);
    for (const host of hosts) if (host) publicHosts.add(host);
    return id;
  };
  for (const gateway of cluster.take('Gateway')) {
    const listeners = itemsAt(gateway.node, 'spec', 'listeners');
    enter(
      gateway,
      gateway.span,
      listeners.map((each) => textAt(each, 'hostname')),
    );
  }
  for (const manifest of cluster.manifests) {
    const spec = manifest.node.get('spec');
    const route = spec && manifest.name ? ROUTES.get(manifest.kind)?.(spec) : undefined;
    // One that hangs on no Gateway steers requests inside a mesh.
    if (!route || route.gateways?.length === 0) continue;
    cluster.used.add(manifest);
    const doors = route.gateways?.map(({ node, name = '', namespace = manifest.namespace }) => {
      const named = { kind: 'Gateway', name, namespace };
      return enter(cluster.find(named) ?? named, node.span, route.hosts);
    }) ?? [enter(manifest, manifest.span, route.hosts)];
    for (const { paths, backends } of route.rules)
      for (const { node, name = '', namespace = manifest.namespace, kind = 'Service' } of backends) {
        const service = kind.startsWith('Service') ? services.atHost(name, namespace) : undefined;
        if (!service)
          reading.remark(
            'Nothing here serves the address in',
            reading.cite(`${manifest.kind} ${manifest.name}`, node.span),
            node.span,
          );
        for (const id of service ? services.idsOf(service) : []) {
          reading.spend(doors.length * (1 + paths.length), node.span);
          for (const door of doors) ways.add(door, id, { span: node.span, foundIn: manifest.kind }, paths);
        }
      }
  }
  publishServices(ways, drawing);
  ways.connect(drawing);
  return publicHosts;
}
