import { quote } from '../../../grammar/diagnostic';
import { didYouMean } from '../../../grammar/nearest';
import type { Graph } from '../../model/graph';
import { needed, nodesCalled, whyUnmatched } from '../../model/queries/named';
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
  for (const flag of ['depth', 'avoid', 'limit', 'members'] as const) {
    if (flags[flag] !== undefined && !question.flags?.includes(flag))
      throw new Failure(`--${flag} does not go with ${name}`);
  }
  return question;
}

/** A name that several nodes have stays a question for the user, even if it is also a type. */
const selects = (graph: Graph, word: string): boolean =>
  nodesCalled(graph, word).length > 0 &&
  whyUnmatched(graph, word) === undefined &&
  ![...graph.nodes.values()].some(({ name }) => name === word);

/** Those that have what the word names. An id or a name in any of them wins over a selector. */
function having(graphs: Graph[], word: string, subject: Subject): Graph[] {
  const exact = graphs.filter((graph) => subject.find(graph, word) !== undefined);
  const found = exact.length > 0 || subject !== NODE ? exact : graphs.filter((graph) => selects(graph, word));
  if (found.length > 0) return found;
  throw new Failure(
    (subject === NODE && whyUnmatched(graphs[0], word)) || notFound(subject, word, graphs),
    1,
  );
}

/** The first diagram that has all that the words name, and what they stand for in it. */
function resolve(graphs: Graph[], words: readonly string[], subjects: readonly Subject[]): [Graph, string[]] {
  const subjectAt = (at: number): Subject => subjects[at] ?? NODE;
  const fitting = words.reduce((left, word, at) => having(left, word, subjectAt(at)), graphs);
  const [graph] = fitting;
  if (fitting.length > 1)
    note(`${fitting.length} diagrams fit. This is about ${quote(graph.name)}; --diagram picks another`);
  return [graph, words.map((word, at) => subjectAt(at).find(graph, word) ?? word)];
}

/** Containers are seldom linked themselves, so "there is no path" between two would mislead. */
function answerAbout(graph: Graph, names: string[], question: Question, flags: QueryFlags): Answer {
  const answer = question.answer(graph, names, flags);
  if (flags.members || !question.flags?.includes('members')) return answer;
  const holder = names.find(
    (name) => needed(graph, [name], { members: true }).size > needed(graph, [name]).size,
  );
  if (holder === undefined) return answer;
  const { items } = question.answer(graph, names, { ...flags, members: true });
  const advice = `This leaves out what ${quote(holder)} holds. --members takes that in, and gives another answer`;
  return JSON.stringify(items) === JSON.stringify(answer.items) ? answer : { ...answer, advice };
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
  const settings = await loadSettings(flags);
  process.exitCode = await forEachInput(
    listInputs([input], { sources: settings.config.parser.sources }),
    settings,
    { place: false },
    (compiled) => {
      reportDiagnostics(compiled, process.stderr);
      for (const { graph } of compiled.document.diagrams) graphs.push(graph);
    },
  );
  // An answer about half a diagram would mislead.
  if (process.exitCode !== 0) return;
  const { items, lines, caveat, advice } =
    words.length === 0
      ? answerForAll(graphs, question)
      : answerAbout(...resolve(graphs, words.concat(flags.avoid ?? []), question.subjects), question, flags);
  if (flags.json) print(process.stdout, `${JSON.stringify(items)}\n`);
  else if (lines.length === 0 && !caveat) tell(question.nothing);
  else {
    const { dim } = colorsFor(process.stdout);
    print(
      process.stdout,
      lines.map((line) => `${printable(line).replace(/[→←↔]/g, (arrow) => dim(arrow))}\n`).join(''),
    );
  }
  for (const remark of [caveat, advice]) if (remark) note(remark);
}
