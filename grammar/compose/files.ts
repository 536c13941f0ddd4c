// The files that a Compose file names, and the variables in them.
import type { Word } from '../ast';
import type { Deployment } from '../deployments/deployment';
import { YamlReader } from '../deployments/read-yaml';
import type { YamlNode } from '../deployments/yaml-node';
import { quote, type Span } from '../diagnostic';
import type { LimitMeter } from '../limits';
import type { SourceFiles } from '../sources';
import { assignmentsIn } from './env-file';
import { interpolate, type Variables } from './interpolate';

/** Where a relative path starts: in `folder`, as the file `from` would write that. */
export interface Base {
  from: string | undefined;
  folder: string;
}

export interface ComposeFile {
  /** Undefined for the file that was named. */
  name: string | undefined;
  documents: YamlNode[];
}

export interface EnvFile {
  name: string;
  values: Map<string, { text: string; line: number }>;
}

export const NO_VARIABLES: Variables = new Map<string, string>();

/** A value costs about as much time as this many characters do. */
const SIZE_OF_VALUE = 16;

export const besideFile = ({ file }: Span): Base => ({ from: file, folder: '' });

export class ComposeFiles {
  readonly own: ComposeFile;
  private readonly yaml: YamlReader;
  private readonly known = new Map<string | undefined, ComposeFile>();
  private readonly files: SourceFiles;
  private readonly meter: LimitMeter;
  private readonly deployment: Deployment;
  private spent = 0;

  constructor(text: string, files: SourceFiles, meter: LimitMeter, deployment: Deployment) {
    this.files = files;
    this.meter = meter;
    this.deployment = deployment;
    this.yaml = new YamlReader(meter.limits, deployment, [
      'This is a template that has not been rendered, and no Compose file yet',
      'Render it with Helm, Jinja or whichever tool it is for. If the braces are text, put the value in quotes',
    ]);
    this.own = { name: undefined, documents: this.yaml.read(text) };
    this.known.set(files.name, this.own);
  }

  /** `extends`, `env_file` and variables repeat text, so all that they come to is held to the size of one source. */
  spend(characters: number, span: Span, values = 0): void {
    this.meter.check('sourceSize', (this.spent += characters + values * SIZE_OF_VALUE), span);
  }

  /** For what an output or a message may show. It takes defaults, and never a variable's value. */
  shown({ text, span }: Word): string {
    this.spend(text.length, span, 1);
    return interpolate(
      text,
      NO_VARIABLES,
      (name) => `\${${name}}`,
      () => {},
    );
  }

  /** As Compose would have it. It may only be looked up. A port that is not set keeps its name, so `db:$PORT` stays an address. */
  secret({ text, span }: Word, variables: Variables): string {
    this.spend(text.length, span, 1);
    const unset = (name: string): string => (name.endsWith('PORT') ? `\${${name}}` : '');
    return interpolate(text, variables, unset, (characters) => this.spend(characters, span));
  }

  /** One that cannot be read is an error. */
  composeFile(path: Word, base: Base): ComposeFile | undefined {
    const found = this.read(path, base);
    if ('message' in found)
      return void this.deployment.diagnostics.report('import', path.span, found.message, found.hint);
    const { name, text } = found;
    if (!this.known.has(name)) this.known.set(name, { name, documents: this.yaml.read(text, name) });
    return this.known.get(name);
  }

  /** Such files are seldom checked in, so a missing one gets at most a note. `outer` wins in its interpolation. */
  envFile(
    path: Word,
    base: Base,
    outer: Variables,
    { isRequired = true, isRaw = false } = {},
  ): EnvFile | undefined {
    const found = this.read(path, base);
    if ('message' in found) {
      const hint = found.hint ?? 'Connections that only its variables give are not drawn';
      if (isRequired) this.deployment.notes.report('bad-option', path.span, found.message, hint);
      return undefined;
    }
    const values: EnvFile['values'] = new Map();
    const variables = { get: (name: string) => outer.get(name) ?? values.get(name)?.text };
    for (const { name, value, line } of assignmentsIn(found.text, isRaw))
      values.set(name, { text: this.secret({ text: value, span: path.span }, variables), line });
    return { name: found.name, values };
  }

  private read(
    written: Word,
    { from = this.files.name, folder }: Base,
  ): { name: string; text: string } | { message: string; hint?: string } {
    const own = this.shown(written);
    const path = folder ? `${folder}/${own}` : own;
    // An address may hold a token, so it is not repeated.
    if ([own, path].some((each) => /^(?:[/\\~]|[\w+.@-]+:)/.test(each)))
      return { message: 'This file cannot be read: only a relative path is followed' };
    if (path.includes('='))
      return { message: 'This is no path', hint: 'If it is a variable, put it under "environment"' };
    const failure = (cause: string): string => `${quote(path)} cannot be read: ${cause}`;
    if (path.includes('${'))
      return {
        message: failure('a path takes no value from the environment or from .env'),
        hint: 'Give the variable a default, as in ${NAME:-value}',
      };
    if (!this.files.read) return { message: failure('no other file can be reached from here') };
    let file;
    try {
      file = this.files.read(path, from);
    } catch (error) {
      const cause = error instanceof Error ? error.message : String(error);
      return { message: failure(cause.replace(/^(?:There|It|This)\b/, (word) => word.toLowerCase())) };
    }
    this.spend(file.text.length, written.span);
    return { name: file.name, text: file.text.replace(/^\ufeff/, '') };
  }
}
