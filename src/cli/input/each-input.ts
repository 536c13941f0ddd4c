import { quote } from '../../../grammar/diagnostic';
import { compileInput, type CompiledInput, type CompileOptions } from './compile-input';
import { Failure, type ExitCode } from '../failure';
import { hintOfUnasked } from './found-sources';
import type { Input } from './inputs';
import { reportFailure } from '../program';
import type { Settings } from './settings';

/** Compiles each input and hands it on. One that fails does not stop the others; the worst exit code counts. */
export async function forEachInput(
  inputs: readonly Input[],
  settings: Settings,
  options: CompileOptions & { mayBeEmpty?: boolean },
  handle: (compiled: CompiledInput, input: Input) => void | Promise<void>,
): Promise<ExitCode> {
  let worst = 0;
  let hasDiagram = false;
  for (const input of inputs) {
    try {
      const compiled = await compileInput(input, settings, options);
      if (compiled.page.diagrams.length === 0 && !compiled.hasFailed) continue;
      hasDiagram = true;
      if (compiled.hasFailed) worst = Math.max(worst, 1);
      await handle(compiled, input);
    } catch (error) {
      worst = Math.max(worst, reportFailure(error));
    }
  }
  if (hasDiagram || worst > 0 || options.mayBeEmpty) return worst as ExitCode;
  return reportNoDiagram(settings);
}

export function reportNoDiagram({ flags }: Settings): ExitCode {
  const part = flags.focus ?? flags.flow;
  if (part !== undefined) return reportFailure(new Failure(`Found no diagram that has ${quote(part)}`, 1));
  return reportFailure(
    new Failure(
      `Found no diagram: no \`\`\`merfolk fence, Mermaid flowchart, .merfolk or .mmd file${hintOfUnasked()}`,
      1,
    ),
  );
}
