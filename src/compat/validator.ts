import type { Statement } from '../../grammar/ast';
import { parseDiagram } from '../../grammar/index';
import { DiagramError, LimitMeter } from '../../grammar/limits';
import { idEnd } from '../../grammar/merfolk/scan';
import { ConnectionType, GeometryType, NodeType } from '../../grammar/vocabulary';
import { DEFAULT_CONFIG } from '../compiler/config';
import { cleanText } from '../compiler/source';
import { isColor } from '../model/color';
import { findLevels } from '../model/levels';

export interface LineCheck {
  valid: boolean;
  type: 'node' | 'connection' | 'metadata' | 'comment' | 'unknown';
  errors: string[];
}

const MOST_CYCLES = 100;
const LINE_TYPES: Partial<Record<Statement['kind'], LineCheck['type']>> = {
  node: 'node',
  chain: 'connection',
  flowpath: 'connection',
  scenario: 'connection',
};

/** Gives a line that opens or closes a scenario the rest of one. */
function completed(line: string): string {
  if (/^\s*\}/.test(line)) return `flowpath F {\nA --> B\n${line}`;
  return /^\s*flowpath\b.*\{\s*(?:$|%%|\/\/)/.test(line) ? `${line}\nA --> B\n}` : line;
}

const memberOf =
  <Member extends string>(members: Record<string, Member>) =>
  (value: string): value is Member =>
    Object.values<string>(members).includes(value);

/** The checks of 3d-ast-generator, answered by the real grammar and model. */
export class Validator {
  static isValidNodeType = memberOf(NodeType);
  static isValidConnectionType = memberOf(ConnectionType);
  static isValidGeometryType = memberOf(GeometryType);

  /** Whether a diagram can use it as an id without quotes. */
  static isValidNodeId(id: string): boolean {
    return idEnd(id, 0) === id.length && !id.startsWith('//');
  }

  /** ASCII letters, digits and underscores, and no digit first. */
  static isValidIdentifier(name: string): boolean {
    return /^(?!\d)\w+$/.test(name);
  }

  static isValidColor(color: string): boolean {
    return isColor(color);
  }

  static isInRange(value: number, min: number, max: number): boolean {
    return min <= value && value <= max;
  }

  static isValidOpacity(opacity: number): boolean {
    return Validator.isInRange(opacity, 0, 1);
  }

  static isValidScale(x: number, y: number, z: number): boolean {
    return [x, y, z].every((side) => side > 0 && Number.isFinite(side));
  }

  /** Valid without cycles. Each cycle ends on the id that it starts with; an orphan is joined to nothing. */
  static hasValidStructure(nodes: ReadonlyMap<string, { children: string[] }>): {
    valid: boolean;
    cycles: string[][];
    orphans: string[];
  } {
    const cycles = findLevels(nodes, MOST_CYCLES).cycles.map((cycle) => [...cycle, cycle[0]]);
    const pointedAt = new Set([...nodes.values()].flatMap((node) => node.children));
    const orphans = [...nodes]
      .filter(([id, node]) => node.children.length === 0 && !pointedAt.has(id))
      .map(([id]) => id);
    return { valid: cycles.length === 0, cycles, orphans };
  }

  /** A line may open or close a scenario, which other lines complete. A blank line counts as a comment, a flow path as a connection, and a directive as metadata. */
  static validateMermaidLine(line: string): LineCheck {
    try {
      const { statements, diagnostics } = parseDiagram(
        completed(cleanText(line)),
        new LimitMeter(DEFAULT_CONFIG.limits),
      );
      const errors = diagnostics.filter(({ severity }) => severity === 'error');
      if (errors.length > 0) throw new DiagramError(errors);
      const last = statements.at(-1);
      return { valid: true, type: last ? (LINE_TYPES[last.kind] ?? 'metadata') : 'comment', errors: [] };
    } catch (error) {
      if (!(error instanceof DiagramError)) throw error;
      return { valid: false, type: 'unknown', errors: error.diagnostics.map(({ message }) => message) };
    }
  }
}
