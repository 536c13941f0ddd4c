import { MOST_PER_CODE } from '../../../grammar/diagnostic';

/**
 * How grave each rule is, and where it stands in the specifications. Reading refuses a file that breaks a
 * `fatal` rule. A `warning` leaves the file valid: such rules are advice, or are broken by the 3MF
 * Consortium's own samples or by every common slicer.
 */
const RULES = {
  archive: ['fatal', 'Core 1.1'],
  limit: ['fatal', undefined],
  'part-name': ['error', 'Core 2.2'],
  'content-type': ['error', 'Core 2.1.1'],
  'stray-part': ['warning', 'Core 2.1.1'],
  relationship: ['error', 'Core 2.1.1'],
  'relationship-id': ['warning', 'Core 2.1.1'],
  'external-reference': ['error', 'Core 2.1.1'],
  'missing-part': ['error', 'Core 2.1.1'],
  'missing-model': ['fatal', 'Core 2.1.2'],
  'print-ticket': ['error', 'Core 2.1.4'],
  image: ['error', 'Core 6.1'],
  xml: ['fatal', 'Core 2.3.2'],
  dtd: ['fatal', 'Core 2.3.2'],
  encoding: ['error', 'Core 2.3.2'],
  'reserved-attribute': ['error', 'Core 2.3.2'],
  schema: ['error', 'Core B.1'],
  'unreadable-value': ['fatal', 'Core B.1'],
  'element-order': ['warning', 'Core B.1'],
  'slicer-attribute': ['warning', 'Core 2.3.3.1'],
  'required-extension': ['fatal', 'Core 3.4'],
  metadata: ['error', 'Core 3.4.1'],
  'unknown-metadata': ['warning', 'Core 3.4.1'],
  'duplicate-id': ['fatal', 'Core 3.4.2'],
  'forward-reference': ['error', 'Core 3.4'],
  'missing-object': ['fatal', 'Core 3.4.3.1'],
  'missing-resource': ['error', 'Core 3.4.2'],
  'unbuildable-object': ['error', 'Core 3.4.3.1'],
  'empty-build': ['warning', 'Core 3.4.3'],
  'singular-transform': ['warning', 'Core 3.3'],
  'component-cycle': ['fatal', 'Core 4.2.1'],
  'object-content': ['error', 'Core 4'],
  'default-property': ['warning', 'Core 4'],
  'index-range': ['fatal', 'Core 4.1.4.1'],
  'degenerate-triangle': ['error', 'Core 4.1.4.1'],
  gradient: ['warning', 'Core 4.1.4.1'],
  solid: ['error', 'Core 4.1'],
  layers: ['error', 'Materials 5'],
  texture: ['error', 'Materials 6'],
  'display-properties': ['warning', 'Materials 7'],
  'model-path': ['error', 'Production 3'],
  uuid: ['error', 'Production 4'],
  lattice: ['error', 'Beam Lattice 2.1'],
  'lattice-index': ['fatal', 'Beam Lattice 2.1'],
  slices: ['error', 'Slice 2'],
  'old-version': ['warning', undefined],
} as const;

export type Rule = keyof typeof RULES;

export interface Problem {
  severity: 'error' | 'warning';
  rule: Rule;
  /** The specification and its section, such as `Core 4.1`. */
  section?: string;
  message: string;
  /** The path of the part, unless the fault is the whole file's. */
  part?: string;
  line?: number;
}

export const formatCount = (count: number): string => count.toLocaleString('en-US');

/** Why a file was refused. */
export class Error3mf extends Error {
  override readonly name = 'Error3mf';
  readonly problem: Problem;

  constructor(problem: Problem) {
    const place = [problem.part, problem.line].filter(Boolean).join(':');
    super(place ? `${place}: ${problem.message}` : problem.message);
    this.problem = problem;
  }
}

function problemOf(rule: Rule, message: string, part?: string, line?: number): Problem {
  const [level, section] = RULES[rule];
  const severity = level === 'warning' ? level : 'error';
  return {
    severity,
    rule,
    ...(section && { section }),
    message,
    ...(part && { part }),
    ...(line && { line }),
  };
}

/** For a fault after which nothing more can be read. */
export function refuse(rule: Rule, message: string, part?: string, line?: number): never {
  throw new Error3mf(problemOf(rule, message, part, line));
}

export type Report = (rule: Rule, message: string, line?: number) => void;

const MOST_FATAL = 10_000;

/** Gathers problems, in bounded memory however bad the file. */
export class Problems {
  private readonly listed: Problem[] = [];
  private readonly counts = new Map<Rule, number>();

  /** Lists the problem that stopped the reading, however many came before. */
  end(problem: Problem): void {
    this.listed.push(problem);
  }

  in(part?: string): Report {
    return (rule, message, line) => {
      const count = (this.counts.get(rule) ?? 0) + 1;
      this.counts.set(rule, count);
      if (count <= MOST_PER_CODE) this.listed.push(problemOf(rule, message, part, line));
      if (RULES[rule][0] === 'fatal' && count >= MOST_FATAL)
        refuse(
          rule,
          `${message}. With ${formatCount(MOST_FATAL)} faults of this kind, reading stops here`,
          part,
          line,
        );
    };
  }

  firstFatal(): Problem | undefined {
    return this.listed.find(({ rule }) => RULES[rule][0] === 'fatal');
  }

  /** By part and line. */
  list(): Problem[] {
    const byPlace = (
      { part: a = '', line: lineA = 0 }: Problem,
      { part: b = '', line: lineB = 0 }: Problem,
    ): number => (a === b ? lineA - lineB : a < b ? -1 : 1);
    const unlisted = [...this.counts]
      .filter(([, count]) => count > MOST_PER_CODE)
      .map(([rule, count]) =>
        problemOf(rule, `${formatCount(count - MOST_PER_CODE)} more of this kind are not listed`),
      );
    return [...this.listed.toSorted(byPlace), ...unlisted];
  }
}
