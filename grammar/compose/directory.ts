// Which service a host name means, as Docker's DNS would answer.
import type { Address } from '../deployments/addresses';
import type { YamlNode } from '../deployments/yaml-node';
import type { ComposeFiles } from './files';
import { portOf } from './ports';
import type { Service } from './project';

const LOCAL = /^(?:localhost|127\.0\.0\.1|0\.0\.0\.0)$/;
const DOCKER_HOST = /^host\.(?:docker|containers)\.internal$/;

export class Directory {
  private readonly answers = new Map<string, string>();
  private readonly networksOf: ReadonlyMap<string, readonly string[]>;

  /** `networksOf` has the networks of each service. */
  constructor(services: readonly Service[], networksOf: Directory['networksOf'], files: ComposeFiles) {
    this.networksOf = networksOf;
    for (const { name } of services) this.add(name, name);
    for (const { name, settings, variables } of services) {
      const textsOf = (...nodes: (YamlNode | undefined)[]): string[] =>
        nodes.flatMap((node) => node?.words ?? []).map((word) => files.secret(word, variables));
      const own = [name, ...textsOf(settings.get('container_name'), settings.get('hostname'))];
      for (const host of [...own, `tasks.${name}`]) this.add(name, host);
      for (const network of networksOf.get(name)!) {
        const joined = settings.get('networks', network);
        for (const host of [...own, ...textsOf(joined?.get('aliases'), joined?.get('ipv4_address'))])
          for (const key of [host, `${host}.${network}`, `${host} on ${network}`]) this.add(name, key);
      }
      for (const written of settings.get('ports')?.items ?? [])
        this.add(name, `port ${portOf(written, (word) => files.secret(word, variables))?.number ?? ''}`);
    }
  }

  /** By its name or its container's. */
  named(name: string): string | undefined {
    return this.answers.get(name.toLowerCase());
  }

  /** An alias may mean another service on each network. The host's own address means the one that publishes the port. */
  find({ host, port }: Address, { name, settings }: Service): string | undefined {
    const isHost =
      DOCKER_HOST.test(host) || (LOCAL.test(host) && settings.get('network_mode')?.text === 'host');
    if (isHost) return this.named(`port ${port}`);
    const anywhere = LOCAL.test(host) ? undefined : this.named(host);
    if (anywhere === undefined) return undefined;
    for (const network of this.networksOf.get(name)!) {
      const near = this.named(`${host} on ${network}`);
      if (near !== undefined) return near;
    }
    return anywhere;
  }

  private add(service: string, key: string): void {
    if (!this.answers.has(key.toLowerCase())) this.answers.set(key.toLowerCase(), service);
  }
}
