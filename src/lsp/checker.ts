// Publishes the diagnostics of the open files, of those that import them, and of what either imports.
import type { Connection, Diagnostic } from 'vscode-languageserver';
import { messageOf } from '../model/message-of';
import { keyOf } from './addresses';
import { diagnosticsByFile } from './answers';
import type { Folder } from './folder';
import type { SourceText } from './source-text';
import { areSame, type Inputs, type Whereabouts, type Workspace } from './workspace';

/** What compiling one file has found, by the key of the file that each is in. */
interface Report {
  inputs: Inputs;
  hasDiagrams: boolean;
  found: Map<string, { source: SourceText; diagnostics: Diagnostic[] }>;
}

/** A file's importers wait for a pause in the typing. */
const PAUSE_MILLISECONDS = 200;

const after = (milliseconds: number): Promise<void> =>
  new Promise((resolve) => setTimeout(resolve, milliseconds));

const keyFor = ({ folder, name }: Whereabouts): string => folder.key + name;

export class Checker {
  private readonly connection: Connection;
  private readonly workspace: Workspace;
  private readonly reports = new Map<string, Report>();
  /** What the editor shows, as text, and under which address, for each file that has any. */
  private readonly shown = new Map<string, { uri: string; text: string }>();
  private readonly waiting = new Set<string>();
  /** Counts the changes. A round of checks ends when another change starts the next. */
  private round = 0;

  constructor(connection: Connection, workspace: Workspace) {
    this.connection = connection;
    this.workspace = workspace;
  }

  /** The file that has changed comes first, after the changes that are already on their way. */
  changed(uri?: string): void {
    const round = ++this.round;
    if (uri !== undefined && !this.waiting.has(uri)) {
      this.waiting.add(uri);
      this.later(0, uri, () => this.checkChanged(uri));
    }
    this.later(PAUSE_MILLISECONDS, 'the importers', () => this.checkAll(() => round === this.round));
  }

  private later(milliseconds: number, what: string, work: () => Promise<void>): void {
    after(milliseconds)
      .then(work)
      .catch((error) => this.connection.console.error(`Cannot check ${what}: ${messageOf(error)}`));
  }

  private async checkChanged(uri: string): Promise<void> {
    this.waiting.delete(uri);
    const { workspace } = this;
    const where = workspace.whereIs(uri);
    if (workspace.open.has(keyOf(uri))) await this.check(where, true);
    else this.replace(where, undefined);
  }

  private async checkAll(isLatest: () => boolean): Promise<void> {
    if (!isLatest()) return;
    const { workspace } = this;
    const wanted = new Map(Array.from(workspace.open, ([key, { uri }]) => [key, workspace.whereIs(uri)]));
    const checkEach = async (all: Iterable<Whereabouts>): Promise<void> => {
      // Questions are answered between two files.
      for (const where of all) if (isLatest() && (await this.check(where))) await after(0);
    };
    await checkEach(wanted.values());

    const importers: Whereabouts[] = [];
    const withDiagrams = [...wanted].filter(([key]) => this.reports.get(key)?.hasDiagrams);
    const folders = new Set<Folder>(withDiagrams.map(([, { folder }]) => folder));
    for (const folder of isLatest() ? folders : []) {
      for (const [{ name }, ...imported] of await folder.search())
        if (!wanted.has(folder.key + name) && imported.some((each) => wanted.has(folder.key + each.name)))
          importers.push({ folder, name });
    }
    if (!isLatest()) return;
    workspace.forgetImporters();
    for (const where of importers) wanted.set(keyFor(where), where);
    for (const [key, { inputs }] of this.reports) if (!wanted.has(key)) this.replace(inputs, undefined);
    await checkEach(importers);
  }

  /** Whether it had to be compiled. */
  private async check(where: Whereabouts, isAwaited = false): Promise<boolean> {
    const inputs = await this.workspace.inputsOf(where);
    const known = this.reports.get(keyFor(where));
    if (inputs && known && areSame(known.inputs, inputs) && !isAwaited) return false;
    this.replace(where, inputs && this.reportOn(inputs), isAwaited && inputs !== undefined);
    return inputs !== undefined;
  }

  private reportOn(inputs: Inputs): Report {
    const { folder } = inputs;
    const file = this.workspace.compile(inputs);
    const found = Array.from(
      diagnosticsByFile(file),
      ([name, diagnostics]) => [folder.key + name, { source: folder.source(name), diagnostics }] as const,
    );
    return { inputs, hasDiagrams: file.document.diagrams.length > 0, found: new Map(found) };
  }

  private replace(where: Whereabouts, report: Report | undefined, isAwaited = false): void {
    const key = keyFor(where);
    const known = this.reports.get(key);
    if (report) this.reports.set(key, report);
    else this.reports.delete(key);
    const { folder } = where;
    const names = [known, report].flatMap((each) =>
      [...(each?.found.values() ?? [])].map(({ source }) => source.name),
    );
    for (const name of new Set([where.name, ...names]))
      this.publish({ folder, name }, isAwaited && name === where.name);
  }

  /** Each once, however many importers have found it, and none that was found in an earlier text. */
  private publish(where: Whereabouts, isAwaited: boolean): void {
    const key = keyFor(where);
    const { text } = where.folder.source(where.name);
    const all = new Map<string, Diagnostic>();
    for (const report of [this.reports.get(key), ...this.reports.values()]) {
      const found = report?.found.get(key);
      for (const each of found && found.source.text === text ? found.diagnostics : []) {
        const identity = JSON.stringify([each.range.start, each.code, each.message]);
        if (!all.has(identity)) all.set(identity, each);
      }
    }
    const diagnostics = [...all.values()];
    const [uri, now] = [where.folder.uriOf(where.name), JSON.stringify(diagnostics)];
    const old = this.shown.get(key);
    if (diagnostics.length > 0) this.shown.set(key, { uri, text: now });
    else this.shown.delete(key);
    // An open file may be spelt otherwise than its folder, and the editor may keep a list for each spelling.
    if (old && old.uri !== uri) void this.connection.sendDiagnostics({ uri: old.uri, diagnostics: [] });
    if (!isAwaited && now === (old?.uri === uri ? old.text : '[]')) return;
    const version = this.workspace.open.get(key)?.version;
    void this.connection.sendDiagnostics({ uri, version, diagnostics });
  }
}
