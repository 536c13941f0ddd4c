// What a workload looks like, and what is written under it.
import { lookOfImage, lookOfName, type Role } from '../deployments/images';
import type { YamlNode } from '../deployments/yaml-node';
import { imageUnder } from './kustomization';
import { itemsAt, textAt, type Manifest } from './manifest';
import type { Look } from './nodes';
import { portsOf } from './services';
import type { Workload } from './workloads';

const JOB: Role = { type: 'function', typeWord: 'Job' };
const SIDECAR = /proxy|sidecar|exporter|metrics|reload|agent|envoy|fluent|otel|init/;

/** By the start of a port's `appProtocol` or name, as service meshes read them. */
const PROTOCOLS: [RegExp, string][] = [
  [/^grpc/i, 'gRPC'],
  [/^https/i, 'HTTPS'],
  [/^http/i, 'HTTP'],
];

function mainOf({ name, pod, manifest }: Workload): YamlNode | undefined {
  const containers = itemsAt(pod, 'containers');
  const annotations = manifest.node.get('spec', 'template', 'metadata', 'annotations');
  const wanted = textAt(annotations, 'kubectl.kubernetes.io/default-container') ?? name;
  return (
    containers.find((each) => textAt(each, 'name') === wanted) ??
    containers.find((each) => !SIDECAR.test(textAt(each, 'name') ?? '')) ??
    containers.at(0)
  );
}

function protocolOf(services: readonly Manifest[]): string | undefined {
  const [port] = services.flatMap(portsOf);
  const word = textAt(port, 'appProtocol') ?? textAt(port, 'name') ?? '';
  return PROTOCOLS.find(([start]) => start.test(word))?.[1];
}

function countedName({ kind, name, range, replicas }: Workload): string {
  if (kind === 'DaemonSet') return `${name} ×nodes`;
  if (range && range[0] !== range[1]) return `${name} ×${range.join('–')}`;
  const count = range?.[0] ?? replicas ?? 1;
  return count === 1 ? name : `${name} ×${count}`;
}

/** `services` are those that select it. */
export function lookOfWorkload(workload: Workload, services: readonly Manifest[]): Look {
  const { kind, name, manifest, range, replicas, isJob } = workload;
  const written = textAt(mainOf(workload), 'image');
  const image = written && imageUnder(written, manifest.overlay);
  const look = lookOfImage(image ?? '');
  const schedule = textAt(manifest.node, 'spec', 'schedule');
  const protocol = look.isKnown ? undefined : protocolOf(services);
  const technology = isJob ? [kind, schedule ?? []].flat().join(' ') : protocol;
  const byName = look.isKnown ? undefined : lookOfName(name);
  return {
    name: countedName(workload),
    span: manifest.span,
    role: isJob ? JOB : byName?.role,
    image,
    values: {
      ...(technology && { technology }),
      icon: look.icon ?? byName?.icon ?? 'kubernetes',
      shape: isJob ? 'function' : undefined,
      replicas,
      minReplicas: range?.[0],
      maxReplicas: range?.[1],
      schedule,
      services: services.length > 0 ? services.map((each) => each.name) : undefined,
    },
  };
}
