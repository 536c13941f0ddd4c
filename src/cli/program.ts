import { runInNewContext } from 'node:vm';
import { isMainThread } from 'node:worker_threads';
import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { messageOf } from '../model/message-of';
import { codeOf, Failure, type ExitCode } from './failure';
import { expandGlobs } from './input/globs';
import { colorsFor, complain, tell } from './output/terminal';

const INTERRUPTED = 130;
const LONG_INPUT = 50_000;

/** Files are written in one synchronous step, so no signal finds one half done. */
function stop(): never {
  tell('Stopped. No file was left half written.');
  process.exit(INTERRUPTED);
}

/** Lets Ctrl-C into synchronous work on a long input, which a signal handler would have to wait for. */
export function interruptibly<Result>(input: { length: number }, work: () => Result): Result {
  if (input.length < LONG_INPUT || !isMainThread) return work();
  try {
    return runInNewContext('work()', { work }, { breakOnSigint: true }) as Result;
  } catch (error) {
    if (codeOf(error) === 'ERR_SCRIPT_EXECUTION_INTERRUPTED') stop();
    throw error;
  }
}

/** Says what went wrong, never with a stack trace. */
export function reportFailure(error: unknown): ExitCode {
  complain(messageOf(error));
  return error instanceof Failure ? error.exitCode : 2;
}

/** For each command whose first argument is `<input...>`. With `--since`, a glob also has matches that only git knows. */
async function expandInputs(_program: Command, command: Command): Promise<void> {
  const [[first], processedArgs] = [command.registeredArguments, command.processedArgs];
  if (first?.variadic && first.name() === 'input' && command.getOptionValue('since') === undefined)
    processedArgs[0] = await expandGlobs(processedArgs[0] as string[]);
}

export function createProgram(name: string, description: string): Command {
  return new Command(name)
    .description(description)
    .version(version)
    .exitOverride()
    .hook('preAction', expandInputs)
    .showHelpAfterError('Add --help to see the options.')
    .configureOutput({ getOutHasColors: () => colorsFor(process.stdout).isColorSupported });
}

/** A command's action may set `process.exitCode`, or throw a Failure. */
export async function runProgram(program: Command): Promise<void> {
  process.on('SIGINT', stop);
  process.on('uncaughtException', (error) => process.exit(reportFailure(error)));
  process.stderr.on('error', () => undefined);
  process.stdout.on('error', (error) => {
    const cause = codeOf(error) === 'EPIPE' ? 'the pipe was closed before all was read' : messageOf(error);
    process.exit(reportFailure(new Failure(`Cannot write to standard output: ${cause}`)));
  });
  try {
    await program.parseAsync();
  } catch (error) {
    process.exitCode =
      error instanceof CommanderError ? (error.exitCode === 0 ? 0 : 2) : reportFailure(error);
  }
}
