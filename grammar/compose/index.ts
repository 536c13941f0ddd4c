// A Docker Compose file as a diagram.
import type { Word } from '../ast';
import { Deployment } from '../deployments/deployment';
import { lookOfImage, lookOfName, ROLES } from '../deployments/images';
import type { YamlNode } from '../deployments/yaml-node';
import { NOWHERE, quote, type Span } from '../diagnostic';
import { didYouMean } from '../nearest';
import type { SourceReader } from '../sources';
import { Connections } from './connections';
import { Directory } from './directory';
import { ComposeFiles } from './files';
import { pathTo, terracesOf, type Terrace } from './networks';
import { describePort, labelOfPorts, portOf } from './ports';
import { ProjectReader, type Project, type Service } from './project';

/** Anything else before a colon is a path on the host. */
const VOLUME_NAME = /^[a-z\d][\w.-]*$/i;
const DRIVE = /^[a-z]:(?:\\|\/.*:\/)/i;

class Drawing {
  private readonly services: Service[];
  private readonly networksOf: Map<string, string[]>;
  private readonly terraces: Map<string, Terrace>;
  private readonly terraceIds = new Map<Terrace | undefined, string>();
  private readonly project: Project;
  private readonly files: ComposeFiles;
  private readonly deployment: Deployment;

  constructor(project: Project, files: ComposeFiles, deployment: Deployment) {
    this.project = project;
    this.files = files;
    this.deployment = deployment;
    this.services = [...project.services.values()];
    this.networksOf = new Map(this.services.map((service) => [service.name, this.networks(service)]));
    this.terraces = terracesOf(this.networksOf);
  }

  draw(): void {
    const { project, files, deployment, services } = this;
    const title = project.name && files.shown(project.name);
    if (title && !title.includes('${')) deployment.setHeader('title', title, project.name!.span);
    for (const service of services) this.addService(service);
    for (const { name, span } of services) {
      const terrace = this.idOf(this.terraces.get(name), span);
      if (terrace !== undefined) deployment.nest(name, terrace);
    }
    this.noteUndrawnNetworks();
    this.addPorts();
    new Connections(project, new Directory(services, this.networksOf, files), files, deployment).addAll();
    this.addVolumes();
  }

  /** The name of a volume or a network. A variable's value counts only where it picks one that is declared. */
  private nameIn(
    declared: ReadonlyMap<string, unknown>,
    word: Word,
    { variables }: Service,
    part = (text: string) => text,
  ): string {
    const picked = part(this.files.secret(word, variables));
    if (declared.has(picked)) return picked;
    const name = part(this.files.shown(word));
    const isDeclarable = VOLUME_NAME.test(name) && name !== 'default' && declared.size > 0;
    if (isDeclarable)
      this.deployment.notes.report('near-miss', word.span, `${quote(name)} is not declared`, () =>
        didYouMean(name, declared.keys()),
      );
    return name;
  }

  /** One that shares another's network stack is on that one's networks. With any other mode it is on none. */
  private networks(service: Service): string[] {
    const modeOf = ({ settings, variables }: Service): string =>
      settings.get('network_mode')?.words.map((word) => this.files.secret(word, variables))[0] ?? '';
    const [kind, name] = modeOf(service).split(':');
    const owner = (kind === 'service' && this.project.services.get(name)) || service;
    if (modeOf(owner)) return [];
    const names = owner.settings
      .get('networks')
      ?.entries.map(({ key }) => this.nameIn(this.project.networks, key, owner));
    return names?.length ? [...new Set(names)] : ['default'];
  }

  /** The id of a terrace, which is added when first asked for. */
  private idOf(terrace: Terrace | undefined, near: Span): string | undefined {
    for (const each of pathTo(terrace)) {
      if (this.terraceIds.has(each)) continue;
      const [first] = each.networks;
      const id = this.deployment.add({
        id: [first, `${first}-network`],
        name: each.networks.join(', '),
        span: this.project.networks.get(first)?.key.span ?? near,
        role: ROLES.terrace,
        container: this.terraceIds.get(each.parent),
      });
      this.terraceIds.set(each, id);
    }
    return this.terraceIds.get(terrace);
  }

  private addService({ name, span, settings }: Service): void {
    const textsOf = (node: YamlNode | undefined): string[] =>
      node?.words.map((word) => this.files.shown(word)) ?? [];
    const listOf = (texts: string[]): string[] | undefined =>
      texts.length > 0 ? [...new Set(texts)] : undefined;
    const [image] = textsOf(settings.get('image'));
    const [replicas] = textsOf(settings.get('deploy', 'replicas') ?? settings.get('scale'));
    const { role, icon } = (image && lookOfImage(image).isKnown ? undefined : lookOfName(name)) ?? {};
    this.deployment.add({
      id: name,
      span,
      image: image || undefined,
      role,
      replicas: /^\d{1,9}$/.test(replicas) ? Number(replicas) : undefined,
      values: {
        ...(icon && { icon }),
        networks: this.terraces.has(name) ? this.networksOf.get(name) : undefined,
        tags: listOf(textsOf(settings.get('profiles'))),
      },
    });
  }

  private noteUndrawnNetworks(): void {
    const drawn = new Set([...this.terraceIds.keys()].flatMap((terrace) => terrace!.networks));
    const used = new Set([...this.networksOf.values()].flat());
    for (const [name, { key }] of this.project.networks) {
      if (drawn.has(name) || name === 'default') continue;
      const cause = used.has(name) ? 'each of its services stands on another network' : 'no service is on it';
      this.deployment.notes.report(
        'near-miss',
        key.span,
        `The network ${quote(name)} has no terrace: ${cause}`,
      );
    }
  }

  private addPorts(): void {
    const { deployment } = this;
    let outside: string | undefined;
    for (const { name, settings } of this.services) {
      const written = settings.get('ports')?.items ?? [];
      const ports = written.flatMap((each) => {
        const port = portOf(each, (word) => this.files.shown(word));
        if (!port)
          deployment.notes.report('bad-option', each.span, 'This is no port', 'Write it as "8080:80"');
        return port ?? [];
      });
      if (ports.length === 0) continue;
      const { span } = written[0];
      outside ??= deployment.add({ id: 'outside', name: 'Outside', span, role: ROLES.outside });
      const values = { ports: [...new Set(ports.map(describePort))] };
      deployment.connect(outside, name, { span, foundIn: 'ports', label: labelOfPorts(ports), values });
    }
  }

  private volumeOf(mount: YamlNode, service: Service): string | undefined {
    const word = (mount.get('source') ?? mount).word;
    if (!word || (mount.get('type')?.text ?? 'volume') !== 'volume') return undefined;
    const sourceOf = (text: string): string =>
      mount.kind === 'map' ? text : DRIVE.test(text) ? '' : text.slice(0, Math.max(0, text.indexOf(':')));
    const name = this.nameIn(this.project.volumes, word, service, sourceOf);
    return this.project.volumes.has(name) || VOLUME_NAME.test(name) ? name : undefined;
  }

  /** A volume stands on the innermost terrace that holds all of its services. */
  private addVolumes(): void {
    const { deployment, project } = this;
    const mounts = new Map(
      [...project.volumes.keys()].map((name) => [name, [] as { user: string; span: Span }[]]),
    );
    for (const service of this.services)
      for (const { value } of service.settings.get('volumes')?.entries ?? []) {
        const name = this.volumeOf(value, service);
        if (name === undefined) continue;
        if (!mounts.has(name)) mounts.set(name, []);
        mounts.get(name)!.push({ user: service.name, span: value.span });
      }
    for (const [name, uses] of mounts) {
      const span = project.volumes.get(name)?.key.span ?? uses[0].span;
      const paths = uses.map(({ user }) => pathTo(this.terraces.get(user)));
      const shared = paths[0]?.findLast((terrace, depth) => paths.every((path) => path[depth] === terrace));
      const container = this.idOf(shared, span);
      const id = deployment.add({ id: [name, `${name}-volume`], span, role: ROLES.volume, container });
      for (const use of uses)
        deployment.connect(use.user, id, { span: use.span, foundIn: 'volumes', type: 'dependency' });
    }
  }
}

export const readCompose: SourceReader = (text, meter, sources) => {
  const deployment = new Deployment(meter, sources.name);
  const files = new ComposeFiles(text, sources, meter, deployment);
  const project = new ProjectReader(files, meter, deployment).read();
  new Drawing(project, files, deployment).draw();
  if (project.services.size === 0 && deployment.diagnostics.list().length === 0)
    deployment.notes.report('skipped', NOWHERE, 'This Compose file has no services');
  return deployment.finish();
};
