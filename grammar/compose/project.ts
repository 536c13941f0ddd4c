// From files to one list of services, volumes and networks: `include`, `extends` and several documents.
import type { Word } from '../ast';
import type { Deployment } from '../deployments/deployment';
import type { YamlEntry, YamlNode } from '../deployments/yaml-node';
import { NOWHERE, quote, type Span } from '../diagnostic';
import type { LimitMeter } from '../limits';
import { didYouMean } from '../nearest';
import { besideFile, NO_VARIABLES, type Base, type ComposeFile, type ComposeFiles } from './files';
import type { Variables } from './interpolate';
import { merged, normalized } from './merge';
import { noteSlip, noteSlipsOfService } from './slips';

/** What holds for the files of one `include`, or for the file that was named. */
export interface Scope {
  variables: Variables;
  /** Where a path at this place starts. */
  baseOf: (span: Span) => Base;
}

export interface Service extends Scope {
  /** Also the id of its node. */
  name: string;
  span: Span;
  settings: YamlNode;
}

const SECTIONS = ['volumes', 'networks', 'configs'] as const;
const TOP_LEVEL = ['services', 'include', 'version', 'name', 'secrets', ...SECTIONS];

export interface Project extends Record<(typeof SECTIONS)[number], Map<string, YamlEntry>> {
  name?: Word;
  services: Map<string, Service>;
}

/** In the first version of the format, the services stand at the top. */
function servicesOf(document: YamlNode): YamlNode | undefined {
  const isFirstVersion =
    !TOP_LEVEL.some((key) => document.get(key)) &&
    document.entries.some(({ value }) => value.get('image') ?? value.get('build') ?? value.get('extends'));
  return isFirstVersion ? document : document.get('services');
}

export class ProjectReader {
  private readonly project: Project = {
    services: new Map(),
    volumes: new Map(),
    networks: new Map(),
    configs: new Map(),
  };
  /** True while it is still being read. */
  private readonly included = new Map<ComposeFile, boolean>();
  private readonly extended = new Map<YamlNode, YamlNode | 'open'>();
  private readonly files: ComposeFiles;
  private readonly meter: LimitMeter;
  private readonly notes: Deployment['notes'];
  private readonly report: Deployment['diagnostics']['report'];

  constructor(files: ComposeFiles, meter: LimitMeter, { diagnostics, notes }: Deployment) {
    this.notes = notes;
    this.files = files;
    this.meter = meter;
    this.report = diagnostics.report.bind(diagnostics);
  }

  read(): Project {
    const { own } = this.files;
    const variables = this.variablesOf([], besideFile(NOWHERE), NO_VARIABLES, NOWHERE);
    this.add([own], { variables, baseOf: besideFile }, 0);
    return { ...this.project, name: own.documents.findLast((each) => each.get('name'))?.get('name')?.word };
  }

  /** Those of `outer` win, and then those of the last file. With no file named, they come from `.env` in `home`. */
  private variablesOf(paths: Word[], home: Base, outer: Variables, span: Span): Variables {
    const own = new Map<string, string>();
    const variables = { get: (name: string) => outer.get(name) ?? own.get(name) };
    const isRequired = paths.length > 0;
    for (const path of isRequired ? paths : [{ text: '.env', span }]) {
      const file = this.files.envFile(path, isRequired ? besideFile(path.span) : home, outer, { isRequired });
      for (const [name, { text }] of file?.values ?? []) own.set(name, text);
    }
    return variables;
  }

  private add(files: ComposeFile[], scope: Scope, depth: number): void {
    for (const file of files) this.included.set(file, true);
    for (const document of files.flatMap(({ documents }) => documents)) {
      const services = servicesOf(document);
      if (!services && !TOP_LEVEL.some((key) => document.get(key)) && !this.isExtensions(document))
        this.report('syntax', document.span, 'This is no Compose file', 'It needs the key "services"');
      if (services !== document)
        for (const { key } of document.entries) noteSlip(key, TOP_LEVEL, 'key', this.notes);
      const includes = document.get('include');
      for (const entry of includes?.kind === 'list' ? includes.items : includes ? [includes] : [])
        if (entry.kind !== 'null') this.include(entry, scope, depth + 1);
      for (const section of SECTIONS)
        for (const entry of this.entriesOf(document.get(section), section))
          this.project[section].set(entry.key.text, entry);
      for (const { key, value } of this.entriesOf(services, 'services')) {
        if (services === document && key.text.startsWith('x-')) continue;
        noteSlipsOfService(key, value, TOP_LEVEL, this.notes);
        if (value.tag === '!reset') this.project.services.delete(key.text);
        else this.addService(key, this.resolve(value, services!, scope, 0), scope);
      }
    }
    for (const file of files) this.included.set(file, false);
  }

  private isExtensions({ kind, entries }: YamlNode): boolean {
    return kind === 'map' && entries.every(({ key }) => key.text.startsWith('x-'));
  }

  private addService({ text: name, span }: Word, over: YamlNode, scope: Scope): void {
    const earlier = this.project.services.get(name);
    const settings = this.merge(earlier?.settings, over);
    this.project.services.set(name, { ...scope, name, span, ...earlier, settings });
    this.meter.check('nodes', this.project.services.size, span);
  }

  private include(entry: YamlNode, outer: Scope, depth: number): void {
    this.meter.check('nestingDepth', depth, entry.span);
    const paths = (entry.get('path') ?? entry).words;
    if (paths.length === 0) this.report('syntax', entry.span, 'This include names no file', 'Give it a path');
    const files = paths.flatMap((path) => {
      const file = this.files.composeFile(path, outer.baseOf(path.span));
      if (file && this.included.get(file))
        this.report('import', path.span, 'This file includes itself, directly or through others');
      return file && !this.included.has(file) ? file : [];
    });
    if (files.length === 0) return;
    const directory = entry.get('project_directory')?.word;
    const home: Base = directory
      ? { from: directory.span.file, folder: this.files.shown(directory) }
      : { from: files[0].name, folder: '' };
    const variables = this.variablesOf(entry.get('env_file')?.words ?? [], home, outer.variables, entry.span);
    const baseOf = (span: Span): Base =>
      files.some(({ name }) => name === span.file) ? home : besideFile(span);
    this.add(files, { variables, baseOf }, depth);
  }

  /** A service over all that it extends. `siblings` are the services of its document. */
  private resolve(service: YamlNode, siblings: YamlNode, scope: Scope, depth: number): YamlNode {
    this.meter.check('nestingDepth', depth, service.span);
    if (service.kind === 'text' || service.kind === 'list')
      this.report('syntax', service.span, 'A service must be a map', 'Give it keys, such as "image"');
    const own = normalized(service);
    const wanted = service.get('extends');
    if (!wanted || wanted.kind === 'null') return own;
    const known = this.extended.get(service);
    if (known === 'open') {
      this.report('import', wanted.span, 'This service extends itself, directly or through others');
      return own;
    }
    if (known) return known;
    this.extended.set(service, 'open');
    const base = this.baseOf(wanted, siblings, scope);
    const whole = base ? this.merge(this.resolve(...base, scope, depth + 1), own) : own;
    this.extended.set(service, whole);
    return whole;
  }

  private baseOf(wanted: YamlNode, own: YamlNode, scope: Scope): [YamlNode, siblings: YamlNode] | undefined {
    const word = (wanted.get('service') ?? wanted).word;
    if (!word)
      return void this.report('syntax', wanted.span, 'This extends no service', 'Add the key "service"');
    const path = wanted.get('file')?.word;
    const file = path && this.files.composeFile(path, scope.baseOf(path.span));
    if (path && !file) return undefined;
    const lists = file ? file.documents.flatMap((each) => servicesOf(each) ?? []) : [own];
    const name = this.files.secret(word, scope.variables);
    const siblings = lists.findLast((each) => each.get(name));
    if (siblings) return [siblings.get(name)!, siblings];
    const shown = this.files.shown(word);
    const names = (): string[] => lists.flatMap(({ entries }) => entries.map(({ key }) => key.text));
    this.report('import', word.span, `There is no service ${quote(shown)} to extend`, () =>
      didYouMean(shown, names()),
    );
    return undefined;
  }

  private merge(base: YamlNode | undefined, over: YamlNode): YamlNode {
    return merged(base, over, (values) => this.files.spend(0, over.span, values));
  }

  private entriesOf(section: YamlNode | undefined, key: string): YamlEntry[] {
    if (section?.kind === 'text' || section?.kind === 'list')
      this.report(
        'syntax',
        section.span,
        `${quote(key)} must be a map`,
        'Write each name with a colon, and no dash',
      );
    return section?.entries ?? [];
  }
}
