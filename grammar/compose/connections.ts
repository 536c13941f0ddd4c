// The connections between services.
import type { Word } from '../ast';
import type { Deployment } from '../deployments/deployment';
import { lookOfImage, ROLES, type Role } from '../deployments/images';
import { quote } from '../diagnostic';
import { didYouMean } from '../nearest';
import type { Directory } from './directory';
import type { ComposeFiles } from './files';
import { mentionsOf, type Mention } from './mentions';
import type { Project, Service } from './project';

/** A key that names another service. */
interface Reference {
  foundIn: string;
  word: Word;
  /** No variable has a part in it, so it may be shown. */
  isWritten: boolean;
  /** It names a container, which may be no part of this project. */
  isContainer: boolean;
  /** What `links` calls it. */
  alias?: string;
  isOptional?: boolean;
}

/** `textOf` interpolates. */
function referencesOf({ settings }: Service, textOf: (word: Word) => string): Reference[] {
  const references: Reference[] = (settings.get('depends_on')?.entries ?? []).map(({ key, value }) => ({
    foundIn: 'depends_on',
    word: { ...key, text: textOf(key) },
    isWritten: !key.text.includes('$'),
    isContainer: false,
    isOptional: value.get('required')?.text === 'false',
  }));
  for (const foundIn of ['links', 'volumes_from', 'network_mode', 'net', 'ipc', 'pid'])
    for (const word of settings.get(foundIn)?.words ?? []) {
      const pieces = textOf(word).split(':');
      const isList = foundIn === 'links' || foundIn === 'volumes_from';
      const hasKind = foundIn !== 'links' && pieces.length > 1 && /^(?:service|container)$/.test(pieces[0]);
      const isContainer = hasKind && pieces.shift() === 'container';
      const alias = foundIn === 'links' ? pieces[1]?.toLowerCase() : undefined;
      const isWritten = !word.text.includes('$');
      if (isList || hasKind)
        references.push({ foundIn, word: { ...word, text: pieces[0] }, isWritten, isContainer, alias });
    }
  return references;
}

/** These are called, and call nothing that a file of variables for the whole project names. */
const PASSIVE = new Set<Role>([ROLES.database, ROLES.cache, ROLES.queue, ROLES.storage, ROLES.gateway]);

export class Connections {
  private readonly standIns = new Map<string, string>();
  private readonly project: Project;
  private readonly directory: Directory;
  private readonly files: ComposeFiles;
  private readonly deployment: Deployment;

  constructor(project: Project, directory: Directory, files: ComposeFiles, deployment: Deployment) {
    this.project = project;
    this.directory = directory;
    this.files = files;
    this.deployment = deployment;
  }

  addAll(): void {
    const services = [...this.project.services.values()];
    const mentions = services.map((service) => mentionsOf(service, this.project, this.files));
    const readers = new Map<string | undefined, number>();
    for (const own of mentions)
      for (const file of new Set(own.map(({ envFile }) => envFile)))
        readers.set(file, (readers.get(file) ?? 0) + 1);
    const looks = services.map(({ settings }) => {
      const image = settings.get('image')?.word;
      return lookOfImage(image ? this.files.shown(image) : '');
    });
    const traefik = services[looks.findIndex(({ name }) => name === 'traefik')];
    services.forEach((service, at) => {
      const isOwn = ({ envFile }: Mention): boolean => envFile === undefined || readers.get(envFile) === 1;
      this.add(service, PASSIVE.has(looks[at].role) ? mentions[at].filter(isOwn) : mentions[at]);
    });
    if (traefik) for (const service of services) this.addRoute(traefik, service);
  }

  private add(service: Service, mentions: Mention[]): void {
    const { files, directory, deployment } = this;
    const aliases = new Map<string | undefined, string>();
    for (const reference of referencesOf(service, (word) => files.secret(word, service.variables))) {
      const { foundIn, word, isContainer, alias } = reference;
      const own = this.project.services.get(word.text)?.name;
      const target = own ?? (isContainer ? directory.named(word.text) : undefined) ?? this.standIn(reference);
      if (target === undefined) continue;
      aliases.set(alias, target);
      deployment.connect(service.name, target, { span: word.span, foundIn });
    }
    for (const { address, span, foundAt, foundIn } of mentions) {
      const target = aliases.get(address.host) ?? directory.find(address, service);
      if (target !== undefined) deployment.connect(service.name, target, { span, foundAt, foundIn });
    }
  }

  /** Traefik finds what it routes to by their labels. */
  private addRoute(traefik: Service, { name, settings, variables }: Service): void {
    const labels = [settings.get('labels'), settings.get('deploy', 'labels')].flatMap(
      (each) => each?.entries ?? [],
    );
    const enable = labels.find(({ key }) => key.text === 'traefik.enable')?.value.word;
    const label = labels.find(({ key }) => key.text.startsWith('traefik.'));
    if (label && !(enable && /^false$/i.test(this.files.secret(enable, variables))))
      this.deployment.connect(traefik.name, name, { span: label.key.span, foundIn: 'labels' });
  }

  /** A service that no file declares is drawn all the same, unless its name may come from a variable. */
  private standIn({ word, foundIn, isContainer, isOptional, isWritten }: Reference): string | undefined {
    const { deployment, standIns } = this;
    const { text: name, span } = word;
    const message = `${foundIn} names ${isWritten ? quote(name) : 'a service'}, which is not declared`;
    const hint = (): string =>
      (isWritten ? didYouMean(name, this.project.services.keys()) : undefined) ??
      'If another file declares it, build one that includes both';
    if (!isContainer && !isOptional) deployment.diagnostics.report('undeclared-node', span, message, hint);
    else if (!isWritten) deployment.notes.report('near-miss', span, message);
    if (isWritten && !standIns.has(name))
      standIns.set(name, deployment.add({ id: name, span, values: { implicit: true } }));
    return isWritten ? standIns.get(name) : undefined;
  }
}
