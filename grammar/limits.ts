import type { Statement } from './ast';
import { diagnose, type Diagnostic, type Span } from './diagnostic';

/** Set in the config alone: a diagram cannot raise them. */
export interface Limits {
  /** In characters. */
  sourceSize: number;
  /** Each declaration counts. */
  nodes: number;
  /**
   * After `&` has multiplied them, with the steps of scenarios. It also bounds one statement, at about as many tokens
   * plus four for each arrow.
   */
  connections: number;
  /** Containers around a node. Merfolk's connections can nest, so there it is checked once all is read. */
  nestingDepth: number;
  /** Characters in an id, a name or a label. */
  nameLength: number;
}

const COUNTED: Record<keyof Limits, string> = {
  sourceSize: 'characters of source',
  nodes: 'nodes',
  connections: 'connections',
  nestingDepth: 'levels of nesting',
  nameLength: 'characters in a name',
};

/** Thrown for input past a limit, and in strict mode for any diagnostic. */
export class DiagramError extends Error {
  override readonly name = 'DiagramError';
  readonly diagnostics: Diagnostic[];

  constructor(diagnostics: Diagnostic[]) {
    super(
      diagnostics
        .map(
          ({ file, line, column, message }) =>
            `${file ? `${file}: ` : ''}Line ${line}, column ${column}: ${message}`,
        )
        .join('\n'),
    );
    this.diagnostics = diagnostics;
  }
}

export function limitError(limits: Limits, limit: keyof Limits, span: Span): DiagramError {
  const most = String(limits[limit]).replace(/\B(?=(\d{3})+$)/g, ',');
  const message = `This passes the limit of ${most} ${COUNTED[limit]}; limits.${limit} in the config raises it`;
  return new DiagramError([diagnose('limit', span, message)]);
}

/** Counts statements as they are parsed, so that too big a diagram is refused before it fills the memory. */
export class LimitMeter {
  readonly limits: Limits;
  private nodes = 0;
  private connections = 0;

  constructor(limits: Limits) {
    this.limits = limits;
  }

  count(statement: Statement): void {
    const { span } = statement;
    if (statement.kind === 'node') {
      this.check('nodes', ++this.nodes, span);
      this.check('nameLength', Math.max(statement.id.length, statement.name.length), span);
    } else if (statement.kind === 'chain') {
      const { groups, arrows } = statement;
      arrows.forEach((arrow, i) => {
        this.check('connections', (this.connections += groups[i].length * groups[i + 1].length), arrow.span);
        this.check('nameLength', arrow.label?.length ?? 0, arrow.span);
      });
    } else if (statement.kind === 'flowpath' || statement.kind === 'scenario') {
      this.check('nameLength', statement.name.text.length, span);
      for (const step of statement.kind === 'scenario' ? statement.steps : []) {
        this.check('connections', ++this.connections, step.span);
        this.check('nameLength', step.label?.length ?? 0, step.span);
      }
    }
  }

  check(limit: keyof Limits, amount: number, span: Span): void {
    if (amount > this.limits[limit]) throw limitError(this.limits, limit, span);
  }
}
