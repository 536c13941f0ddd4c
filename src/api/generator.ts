import type { Diagnostic } from '../../grammar/diagnostic';
import { DiagramError } from '../../grammar/limits';
import { assemble } from '../compiler/assemble';
import { compile, errorsOf, isPastLimit, relocate } from '../compiler/compile';
import { resolveConfig, type Config, type PartialConfig } from '../compiler/config';
import { parse } from '../compiler/parse';
import type { ParsedGraph } from '../compiler/parsed';
import { Source } from '../compiler/source';
import type { Graph } from '../model/graph';
import type { AST3DGraph } from '../model/types';
import { arrange } from '../placement/arrange';
import { Configured } from './configured';
import { EXAMPLE_SYNTAX } from './example';
import { hideSyntax } from './hide-syntax';

export interface ValidationResult {
  valid: boolean;
  errors: string[];
  diagnostics: Diagnostic[];
}

function finish(graph: Graph, config: Config): Graph {
  const isRefused = config.parser.strict ? graph.diagnostics.length > 0 : isPastLimit(graph);
  if (isRefused) throw new DiagramError(graph.diagnostics);
  return arrange(graph, config);
}

const parseSource = (input: string, { limits }: Config): ParsedGraph =>
  hideSyntax(parse(new Source(input, limits).text, limits));

/** The first stage alone. It reads Merfolk as well as Mermaid flowcharts. */
export class MermaidParser {
  private readonly config: Config;

  constructor(config?: PartialConfig) {
    this.config = resolveConfig(config);
  }

  parse(input: string): ParsedGraph {
    return parseSource(input, this.config);
  }
}

/** The second stage alone: a parsed diagram to a placed graph. */
export class ASTBuilder {
  private readonly config: Config;

  constructor(config?: PartialConfig) {
    this.config = resolveConfig(config);
  }

  build(parsed: ParsedGraph): Graph {
    if (!Array.isArray(parsed?.nodes) || !Array.isArray(parsed.connections))
      throw new TypeError('build takes what MermaidParser.parse returns: lists of nodes and connections');
    return finish(assemble(parsed, this.config), this.config);
  }
}

/**
 * Compiles diagram text.
 *
 * @example
 * const graph = new AST3DGenerator().generate('A[Function: load] --> B[[Store: Cache]]');
 */
export class AST3DGenerator extends Configured {
  static getExampleSyntax(): string {
    return EXAMPLE_SYNTAX;
  }

  /** What could be built, with `diagnostics` for the rest. Throws only in strict mode or past a limit. */
  generate(input: string): Graph {
    return finish(this.compile(input), this.config);
  }

  generateJSON(input: string): AST3DGraph {
    return this.generate(input).toJSON();
  }

  /** Checks the text without laying it out. */
  validate(input: string): ValidationResult {
    let diagnostics: Diagnostic[];
    try {
      diagnostics = this.compile(input).diagnostics;
    } catch (error) {
      if (!(error instanceof DiagramError)) throw error;
      diagnostics = error.diagnostics;
    }
    const errors = errorsOf(diagnostics, this.config.parser.strict);
    return { valid: errors.length === 0, errors, diagnostics };
  }

  parseOnly(input: string): ParsedGraph {
    return parseSource(input, this.config);
  }

  private compile(input: string): Graph {
    const source = new Source(input, this.config.limits);
    return relocate(compile(source.text, this.config), source.locate);
  }
}
