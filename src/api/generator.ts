import type { Diagnostic } from '../../grammar/diagnostic';
import { DiagramError } from '../../grammar/limits';
import { errorsOf, isPastLimit, relocate, withRulesAsErrors } from '../compiler/compile';
import { resolveConfig, type Config, type PartialConfig } from '../compiler/config';
import type { ParsedGraph } from '../compiler/parsed';
import { Source } from '../compiler/source';
import { build, graphOf, parseLinked } from '../document/graph-of';
import type { Importer } from '../document/imports/link';
import { readerOf, type SourceLoader } from '../document/imports/readers';
import { languageOf } from '../document/language-of';
import type { Graph } from '../model/graph';
import type { AST3DGraph } from '../model/types';
import { arrange } from '../placement/arrange';
import { Configured } from './configured';
import { EXAMPLE_SYNTAX } from './example';
import { hideSyntax } from './hide-syntax';

export interface ValidationResult {
  valid: boolean;
  /** As text, such as `Line 3 of model.merfolk: …`. Duplicate and undeclared nodes count too. */
  errors: string[];
  diagnostics: Diagnostic[];
}

function finish(graph: Graph, config: Config): Graph {
  const isRefused = config.parser.strict ? graph.diagnostics.length > 0 : isPastLimit(graph);
  if (isRefused) throw new DiagramError(graph.diagnostics);
  return arrange(graph, config);
}

/** For a text that imports others. */
export interface SourceOptions {
  /** Of the text's own file. Each diagnostic in it has this as its `file`. */
  path?: string;
  /**
   * Gives an imported file's text or bytes. Its path is joined to `path`, so `readFileSync` will do. Nothing else
   * confines the paths: for untrusted text, refuse here what it may not read.
   */
  load?: SourceLoader;
}

const importerOf = (input: string, options?: SourceOptions): Importer => ({
  language: languageOf(input, options?.path),
  path: options?.path,
  read: options?.load && readerOf(options.load),
});

const parseSource = (input: string, config: Config, options?: SourceOptions): ParsedGraph =>
  hideSyntax(parseLinked(new Source(input, config.limits).text, config, importerOf(input, options)));

/** The first stage alone. It reads Merfolk as well as Mermaid flowcharts. */
export class MermaidParser {
  private readonly config: Config;

  constructor(config?: PartialConfig) {
    this.config = resolveConfig(config);
  }

  parse(input: string, options?: SourceOptions): ParsedGraph {
    return parseSource(input, this.config, options);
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
    return finish(build(parsed, this.config), this.config);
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
  generate(input: string, options?: SourceOptions): Graph {
    return finish(this.compile(input, options), this.config);
  }

  generateJSON(input: string, options?: SourceOptions): AST3DGraph {
    return this.generate(input, options).toJSON();
  }

  /** Checks the text without laying it out. A broken rule is an error here. */
  validate(input: string, options?: SourceOptions): ValidationResult {
    let diagnostics: Diagnostic[];
    try {
      diagnostics = withRulesAsErrors(this.compile(input, options).diagnostics);
    } catch (error) {
      if (!(error instanceof DiagramError)) throw error;
      diagnostics = error.diagnostics;
    }
    const errors = errorsOf(diagnostics, this.config.parser.strict, options?.path);
    return { valid: errors.length === 0, errors, diagnostics };
  }

  /** The diagram as written. Fields that `ParsedGraph` does not list are internal. */
  parseOnly(input: string, options?: SourceOptions): ParsedGraph {
    return parseSource(input, this.config, options);
  }

  private compile(input: string, options?: SourceOptions): Graph {
    const source = new Source(input, this.config.limits);
    const file = options?.path === undefined ? {} : { file: options.path };
    const graph = graphOf(source.text, this.config, importerOf(input, options));
    return relocate(graph, (span) => ({ ...source.locate(span), ...file }));
  }
}
