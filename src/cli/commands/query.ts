import { quote } from '../../../grammar/diagnostic';
import { didYouMean } from '../../../grammar/nearest';
import type { Graph } from '../../model/graph';
import { NODE, notFound, type Subject } from '../../view/look-up';
import { Failure } from '../failure';
import type { InputFlags } from '../flags';
import { forEachInput } from '../input/each-input';
import { listInputs } from '../input/inputs';
import { loadSettings } from '../input/settings';
import { reportDiagnostics } from '../output/report';
import { colorsFor, note, print, printable, tell } from '../output/terminal';
import { QUESTIONS, type Answer, type Question, type QuestionFlags } from './questions';

export interface QueryFlags extends InputFlags, QuestionFlags {
  json?: boolean;
}

function readQuestion(name: string, words: readonly string[], flags: QueryFlags): Question {
  const question = QUESTIONS.get(name);
  if (!question) {
    const hint = didYouMean(name, QUESTIONS.keys()) ?? `Ask one of ${[...QUESTIONS.keys()].join(', ')}`;
    throw new Failure(`There is no question ${quote(name)}. ${hint}`);
  }
  if (words.length !== question.subjects.length) {
    const form = [name, ...question.subjects.map((subject) => (subject === NODE ? 'NODE' : 'NAME'))];
    throw new Failure(`Ask it as: merfolk query INPUT ${form.join(' ')}`);
  }
  for (const flag of ['depth', 'avoid', 'limit'] as const) {
    if (flags[flag] !== undefined && !question.flags?.includes(flag))
      throw new Failure(`--${flag} does not go with ${name}`);
  }
  return question;
}

/** The first diagram that has all that the words name, and what they stand for in it. */
function resolve(graphs: Graph[], words: readonly string[], subjects: readonly Subject[]): [Graph, string[]] {
  const subjectAt = (at: number): Subject => subjects[at] ?? NODE;
  let fitting = graphs;
  for (const [at, word] of words.entries()) {
    const having = fitting.filter((graph) => subjectAt(at).find(graph, word) !== undefined);
    if (having.length === 0) throw new Failure(notFound(subjectAt(at), word, fitting), 1);
    fitting = having;
  }
  const [graph] = fitting;
  if (fitting.length > 1)
    note(`${fitting.length} diagrams fit. This is about ${quote(graph.name)}; --diagram picks another`);
  return [graph, words.map((word, at) => subjectAt(at).find(graph, word) ?? word)];
}

/** A question that names nothing is put to every diagram. */
function answerForAll(graphs: readonly Graph[], question: Question): Answer {
  const answers = graphs.map((graph) => question.answer(graph, [], {}));
  const titled = ({ lines }: Answer, at: number): string[] =>
    graphs.length === 1 || lines.length === 0
      ? lines
      : [graphs[at].name].concat(lines.map((line) => `  ${line}`));
  return { items: answers.flatMap(({ items }) => items), lines: answers.flatMap(titled) };
}

export async function query(input: string, name: string, words: string[], flags: QueryFlags): Promise<void> {
  const question = readQuestion(name, words, flags);
  const graphs: Graph[] = [];
  process.exitCode = await forEachInput(
    listInputs([input]),
    await loadSettings(flags),
    { place: false },
    (compiled) => {
      reportDiagnostics(compiled, process.stderr);
      for (const { graph } of compiled.document.diagrams) graphs.push(graph);
    },
  );
  // An answer about half a diagram would mislead.
  if (process.exitCode !== 0) return;
  const { items, lines, caveat } =
    words.length === 0
      ? answerForAll(graphs, question)
      : question.answer(...resolve(graphs, words.concat(flags.avoid ?? []), question.subjects), flags);
  if (flags.json) print(process.stdout, `${JSON.stringify(items)}\n`);
  else if (lines.length === 0 && !caveat) tell(question.nothing);
  else {
    const { dim } = colorsFor(process.stdout);
    print(
      process.stdout,
      lines.map((line) => `${printable(line).replace(/[→←↔]/g, (arrow) => dim(arrow))}\n`).join(''),
    );
  }
  if (caveat) note(caveat);
}
