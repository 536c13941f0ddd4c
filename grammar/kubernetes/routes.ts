// The kinds that route requests, each read into one form.
import type { YamlNode } from '../deployments/yaml-node';
import { itemsAt, textAt } from './manifest';

interface Reference {
  node: YamlNode;
  name?: string;
  namespace?: string;
  kind?: string;
}

export interface Route {
  hosts: string[];
  /** The Gateways that it hangs on. Without any, it is a way in by itself. */
  gateways?: Reference[];
  /** A backend's name may be a host. */
  rules: { paths: (string | undefined)[]; backends: Reference[] }[];
}

const referenceOf = (node: YamlNode): Reference => ({
  node,
  name: textAt(node, 'name'),
  namespace: textAt(node, 'namespace'),
  kind: textAt(node, 'kind'),
});

const textsAt = (node: YamlNode, key: string): string[] =>
  (node.get(key)?.words ?? []).map(({ text }) => text);

function ingress(spec: YamlNode): Route {
  const rules = itemsAt(spec, 'rules');
  const ruleOf = (backend?: YamlNode, path?: string): Route['rules'] => {
    const name = textAt(backend, 'service', 'name') ?? textAt(backend, 'serviceName');
    return backend ? [{ paths: [path], backends: [{ node: backend, name }] }] : [];
  };
  const hosts = rules.flatMap((rule) => textAt(rule, 'host') ?? []);
  const hasOneHost = new Set(hosts).size < 2;
  return {
    hosts,
    rules: rules
      .flatMap((rule) =>
        itemsAt(rule, 'http', 'paths').flatMap((each) => {
          const path = (hasOneHost ? '' : (textAt(rule, 'host') ?? '')) + (textAt(each, 'path') ?? '/');
          return ruleOf(each.get('backend'), path.replace(/(?<=.)\/$/, ''));
        }),
      )
      .concat(ruleOf(spec.get('defaultBackend') ?? spec.get('backend'))),
  };
}

function gatewayRoute(spec: YamlNode): Route {
  const parents = itemsAt(spec, 'parentRefs').map(referenceOf);
  return {
    hosts: textsAt(spec, 'hostnames'),
    gateways: parents.length > 0 ? parents.filter(({ kind = 'Gateway' }) => kind === 'Gateway') : undefined,
    rules: itemsAt(spec, 'rules').map((rule) => ({
      paths: itemsAt(rule, 'matches').map(
        (each) => textAt(each, 'path', 'value') ?? textAt(each, 'method', 'service'),
      ),
      backends: [
        ...itemsAt(rule, 'backendRefs'),
        ...itemsAt(rule, 'filters').flatMap((each) => each.get('requestMirror', 'backendRef') ?? []),
      ].map(referenceOf),
    })),
  };
}

const virtualService = (spec: YamlNode): Route => ({
  hosts: textsAt(spec, 'hosts'),
  gateways: itemsAt(spec, 'gateways').flatMap((node) => {
    const [name, namespace] = (node.text ?? '').split('/').reverse();
    return name === 'mesh' ? [] : { node, name, namespace };
  }),
  rules: ['http', 'tls', 'tcp']
    .flatMap((key) => itemsAt(spec, key))
    .map((rule) => ({
      paths: itemsAt(rule, 'match').map((each) => each.get('uri')?.entries.at(0)?.value.text),
      backends: itemsAt(rule, 'route').map((node) => ({ node, name: textAt(node, 'destination', 'host') })),
    })),
});

function openShiftRoute(spec: YamlNode): Route {
  const backends = [spec.get('to') ?? [], itemsAt(spec, 'alternateBackends')].flat().map(referenceOf);
  return { hosts: textsAt(spec, 'host'), rules: [{ paths: [textAt(spec, 'path')], backends }] };
}

function traefikRoute(spec: YamlNode): Route {
  const routes = itemsAt(spec, 'routes');
  const matched = (route: YamlNode, matcher: RegExp): string[] =>
    Array.from((textAt(route, 'match') ?? '').matchAll(matcher), ([, text]) => text);
  return {
    hosts: routes.flatMap((route) => matched(route, /\bHost\(`([^`]*)`/g)),
    rules: routes.map((route) => ({
      paths: matched(route, /\bPath(?:Prefix)?\(`([^`]*)`/g),
      backends: itemsAt(route, 'services').map(referenceOf),
    })),
  };
}

export const ROUTES = new Map<string, (spec: YamlNode) => Route>([
  ['Ingress', ingress],
  ...['HTTP', 'GRPC', 'TLS', 'TCP', 'UDP'].map((each) => [`${each}Route`, gatewayRoute] as const),
  ['VirtualService', virtualService],
  ['Route', openShiftRoute],
  ['IngressRoute', traefikRoute],
]);
