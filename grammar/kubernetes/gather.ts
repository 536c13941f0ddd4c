// From a text to its manifests: through its documents, their lists, and the files that it names.
import type { Word } from '../ast';
import { YamlReader } from '../deployments/read-yaml';
import type { YamlNode } from '../deployments/yaml-node';
import { NOWHERE, quote, type Span } from '../diagnostic';
import type { Limits } from '../limits';
import type { SourceFiles } from '../sources';
import { FOLDER_KIND, isKustomizationFile, KUSTOMIZATION_FILES } from './folder';
import {
  generatedBy,
  isKustomization,
  overlayOf,
  patchFilesOf,
  resourcesOf,
  unappliedIn,
} from './kustomization';
import {
  dataOf,
  itemsAt,
  keyOf,
  manifestOf,
  textAt,
  type Manifest,
  type Overlay,
  type Value,
} from './manifest';
import { CHARACTERS_PER_STEP, kept, type Reading } from './reading';

const HELM = 'Render it first: helm template CHART | merfolk build -';
const KUSTOMIZE = 'Kustomize applies all: kustomize build FOLDER | merfolk build -';
const REMOTE = /^(?:[\w+]+:\/\/|git@|git::|(?:github|gitlab)\.com\/|bitbucket\.org\/)/;
/** Overlays are seldom five deep. It ends a circle too. */
const DEEPEST = 32;
/** Looking for a file costs about this many steps. */
const STEPS_PER_FILE = 100;

interface File {
  /** Undefined for the text that is being read. */
  name?: string;
  text: string;
}

interface Visit {
  file: File;
  overlay: Overlay;
  /** The Kustomizations that lead to it. */
  trail: readonly (string | undefined)[];
}

export class Gatherer {
  private readonly reading: Reading;
  private readonly files: SourceFiles;
  private readonly yaml: YamlReader;
  private readonly parsed = new Map<string | undefined, YamlNode[]>();
  private readonly manifests = new Map<string, Manifest>();
  /** The files that a Kustomization has led to. */
  private readonly reached = new Set<string | undefined>();
  private isFolder = false;

  constructor(reading: Reading, limits: Limits, files: SourceFiles) {
    this.reading = reading;
    this.files = files;
    this.yaml = new YamlReader(limits, reading, (span) => this.reportTemplate(span));
  }

  gather(text: string): Manifest[] {
    const own = { text };
    const [first] = this.documentsOf(own);
    if (textAt(first, 'kind') === FOLDER_KIND) this.visitFolder(first.get('files')?.words ?? []);
    else this.visit(own);
    return [...this.manifests.values()];
  }

  /** What a Kustomization names is read only through that, since alone it is a patch or lacks its namespace. */
  private visitFolder(paths: readonly Word[]): void {
    this.isFolder = true;
    const members = paths.flatMap((path) => this.open(path) ?? []);
    const kustomizations = members.filter(({ name }) => isKustomizationFile(name));
    const named = new Set<string | undefined>();
    for (const node of kustomizations.flatMap((file) => this.documentsOf(file)))
      for (const path of [...resourcesOf(node).map(({ text }) => text), ...patchFilesOf(node)]) {
        const found = REMOTE.test(path) ? '' : this.find({ text: path, span: node.span });
        if (typeof found !== 'string') named.add(found.name);
      }
    for (const file of kustomizations) if (!named.has(file.name)) this.visit(file);
    // Only those in a circle are left.
    for (const file of kustomizations) if (!this.reached.has(file.name)) this.visit(file);
    for (const file of members) if (!named.has(file.name) && !this.reached.has(file.name)) this.visit(file);
  }

  private visit(start: File): void {
    const stack: Visit[] = [{ file: start, overlay: {}, trail: [] }];
    for (let visit; (visit = stack.pop());) {
      const { file, overlay } = visit;
      this.reached.add(file.name);
      const documents = this.documentsOf(file);
      this.reading.spend(file.text.length / CHARACTERS_PER_STEP, documents.at(0)?.span ?? NOWHERE);
      const others = documents.filter((node) => {
        if (!isKustomization(node, file.name ?? this.files.name)) return !this.addAll(node, overlay);
        for (const next of this.kustomize(node, visit).reverse()) stack.push(next);
        return false;
      });
      if (others.length === 0 || this.isFolder) continue;
      if (others.length < documents.length)
        for (const { span } of others)
          this.reading.remark(
            'Passed over what has no apiVersion and kind',
            this.reading.placeOf(span),
            span,
          );
      else
        this.reading.diagnostics.report(
          'syntax',
          { ...others[0].span, endLine: others[0].span.line, endColumn: others[0].span.column },
          'This YAML is neither a Compose file nor Kubernetes manifests',
          'A Compose file has "services" at its top, and a manifest has "apiVersion" and "kind"',
        );
    }
  }

  private kustomize(node: YamlNode, { file, overlay: outer, trail: above }: Visit): Visit[] {
    const { reading } = this;
    const overlay = overlayOf(node, outer);
    reading.spend(overlay.labels!.size + overlay.replicas!.size, node.span);
    const trail = [...above, file.name];
    for (const { text, span } of unappliedIn(node))
      reading.remark('These fields are not applied', reading.cite(text, span), span, KUSTOMIZE);
    const read = (path: Word): Value | undefined => {
      const found = this.find(path);
      // A file of secrets is often kept out of the repository.
      if (typeof found === 'string')
        return void reading.remark('Cannot read', reading.cite(path.text, path.span), path.span);
      reading.spend(found.text.length / CHARACTERS_PER_STEP, path.span);
      return { text: found.text, span: path.span, foundAt: { file: found.name, line: 1 } };
    };
    for (const manifest of generatedBy(node, overlay, read)) this.add(manifest);
    return resourcesOf(node).flatMap((path) => {
      const { text, span } = path;
      // An address may hold a token, so only its place is named.
      if (REMOTE.test(text))
        return (
          reading.remark('Remote resources are not fetched', reading.placeOf(span), span, KUSTOMIZE),
          []
        );
      const next = this.open(path);
      if (!next) return [];
      if (!trail.includes(next.name) && trail.length < DEEPEST) return { file: next, overlay, trail };
      const cause = trail.length < DEEPEST ? 'leads back to this file' : `is more than ${DEEPEST} files deep`;
      return (reading.diagnostics.report('import', span, `${quote(text)} ${cause}`), []);
    });
  }

  /** Whether it is a manifest or a list of them. */
  private addAll(document: YamlNode, overlay: Overlay): boolean {
    const first = manifestOf(document, overlay);
    const queue = first ? [first] : [];
    for (const manifest of queue) {
      const { kind, node, name, span } = manifest;
      this.reading.spend(1 + (overlay.labels?.size ?? 0), span);
      if (name.includes('{{')) this.reportTemplate(span);
      else if (!kind.endsWith('List') || !node.get('items')) this.add(manifest);
      else
        for (const item of itemsAt(node, 'items')) {
          const inner = manifestOf(item, overlay, kind.slice(0, -'List'.length) || 'item');
          if (inner) queue.push(inner);
        }
    }
    return first !== undefined;
  }

  /** The first counts. An overlay's generators come before its base, which gives them only what they lack. */
  private add(manifest: Manifest): void {
    const { kind, name, span } = manifest;
    // Skaffold, kind and other tools have files that look like manifests, but for a name.
    if (!name && this.isFolder) return;
    const first = kept(this.manifests, name ? keyOf(manifest) : String(this.manifests.size), () => manifest);
    if (first === manifest) return;
    if (first.node === manifest.node)
      this.reading.remark(
        'Only the first overlay is drawn of those that share',
        this.fileOf(span),
        span,
        'Name the one to draw',
      );
    else if (first.generated?.behavior === 'merge') {
      const data = new Map([...dataOf(manifest), ...first.generated.data]);
      first.generated = { data, behavior: manifest.generated?.behavior };
    } else if (first.generated?.behavior !== 'replace')
      this.reading.remark(
        'Passed over, as one of the same name came before',
        this.reading.cite(`${kind} ${name}`, span),
        span,
      );
  }

  private documentsOf({ name, text }: File): YamlNode[] {
    return kept(this.parsed, name, () => this.yaml.read(text, name));
  }

  private fileOf(span: Span): string {
    return this.reading.placeOf(span).replace(/:\d+$/, '');
  }

  private reportTemplate(span: Span): void {
    const { reading } = this;
    if (this.isFolder) reading.remark('Passed over unrendered Helm templates', this.fileOf(span), span, HELM);
    else reading.diagnostics.report('syntax', span, 'This is an unrendered Helm template', HELM);
  }

  /** The file, or the Kustomization of the folder, that a path names; or else why there is none. */
  private find({ text, span }: Word): File | string {
    const { read, name: own } = this.files;
    if (!read) return 'no other file can be read here';
    const inside = /\.(?:ya?ml|json)$/i.test(text)
      ? []
      : KUSTOMIZATION_FILES.map((name) => `${text}/${name}`);
    let cause = '';
    for (const path of [text, ...inside]) {
      this.reading.spend(STEPS_PER_FILE, span);
      try {
        const { name, text: content } = read(path, span.file ?? own);
        return { name: name === own ? undefined : name, text: content.replace(/^\ufeff/, '') };
      } catch (error) {
        cause = (error as Error).message;
      }
    }
    return cause.replace(/^\w/, (first) => first.toLowerCase());
  }

  private open(path: Word): File | undefined {
    const found = this.find(path);
    if (typeof found !== 'string') return found;
    return void this.reading.diagnostics.report(
      'import',
      path.span,
      `Cannot read ${quote(path.text)}: ${found}`,
    );
  }
}
