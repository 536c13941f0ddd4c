import type { Diagnostic } from '../../../grammar/diagnostic';
import { DiagramError } from '../../../grammar/limits';
import type { Config } from '../../compiler/config';
import { holdsFences, sourceLanguage } from '../../document/languages';
import { unreadOfPath } from '../../document/unread';
import { Document } from '../../language/document';
import { format, leftAs, nameToLeave, whyNotFormatted } from '../../language/format';
import { counted } from '../../text/count';
import { Failure } from '../failure';
import { listInputs, STANDARD_STREAM } from '../input/inputs';
import { displayName, readInput } from '../input/read-input';
import { loadSettings } from '../input/settings';
import { editBytes, harmlessEdits } from '../output/edit-bytes';
import { note, print, printable, tell, warn } from '../output/terminal';
import { rewriteFile } from '../output/write-file';
import { interruptibly, reportFailure } from '../program';

export interface FmtFlags {
  check?: boolean;
  config?: string;
}

/** Says what the formatter has to leave alone. Throws for a file or a diagram past a limit. */
function noteFaults(name: string, document: Document): void {
  const pastLimit = document.diagnostics.filter((each): each is Diagnostic => each.code === 'limit');
  if (pastLimit.length > 0) throw new DiagramError(pastLimit);
  if (document.language === 'mermaid') return;
  for (const { source, lineStart } of document.diagrams)
    if (source) note(`${name}:${lineStart}: this fence ${leftAs(nameToLeave(source)!)}`);
  for (const { graph } of document.diagrams.filter(({ isMerfolk }) => isMerfolk)) {
    for (const { code, file, line, column, message } of graph.diagnostics)
      if (code === 'syntax' && file === undefined)
        warn(`${name}:${line}:${column}: left as it is: ${message}`);
  }
}

/** Whether it needed formatting. */
async function formatFile(file: string, config: Config, { check }: FmtFlags): Promise<boolean> {
  const name = displayName(file);
  const input = await readInput(file, config.limits);
  const isStream = file === STANDARD_STREAM;
  // A named file of another kind is only searched for fences: its lines may happen to read as Merfolk.
  const language = sourceLanguage(file) ?? (isStream ? input.language : 'markdown');
  if (input.language === 'json') throw new Failure(`${name} is JSON, and fmt takes markdown or Merfolk`);
  const other = nameToLeave(input.language) ?? (holdsFences(input.language) ? undefined : unreadOfPath(file));
  if (other && !sourceLanguage(file)) throw new Failure(`${name} ${leftAs(other)}`);
  const edits = interruptibly(input.text, () => {
    const document = new Document(input.text, language, config);
    if (!isStream && !sourceLanguage(file) && document.diagrams.length === 0)
      throw new Failure(
        `${name} holds no fence. To format it as Merfolk, name it .merfolk or pipe it to: merfolk fmt -`,
      );
    const why = whyNotFormatted(document);
    if (why) warn(`${name} ${why}`);
    else noteFaults(name, document);
    return harmlessEdits(input, format(document));
  });
  if (isStream && !check) process.stdout.write(editBytes(input, edits));
  else if (edits.length > 0) {
    if (!check) rewriteFile(file, editBytes(input, edits));
    print(process.stdout, `${printable(name)}\n`);
  }
  return edits.length > 0;
}

export async function fmt(args: string[], flags: FmtFlags): Promise<void> {
  if (args.includes(STANDARD_STREAM) && args.length > 1)
    throw new Failure('fmt takes either - or files, as standard output can hold only one of them');
  const { config } = await loadSettings({ config: flags.config });
  const inputs = listInputs(args, { isQuiet: true });
  let [changed, worst] = [0, 0];
  for (const { file } of inputs) {
    try {
      if (await formatFile(file, config, flags)) changed++;
    } catch (error) {
      const failure =
        error instanceof DiagramError ? new Failure(`${displayName(file)}: ${error.message}`, 1) : error;
      worst = Math.max(worst, reportFailure(failure));
    }
  }
  const share = `${changed} of ${counted(inputs.length, 'file')}`;
  if (args[0] !== STANDARD_STREAM) tell(flags.check ? `${share} would change` : `Formatted ${share}`);
  process.exitCode = Math.max(worst, flags.check && changed > 0 ? 1 : 0);
}
