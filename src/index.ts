export type { Diagnostic, Note } from '../grammar/diagnostic';
export { DiagramError } from '../grammar/limits';
export { ConnectionType, GeometryType, NodeType } from '../grammar/vocabulary';
export { Helpers } from './compat/helpers';
export { PositionCalculator } from './compat/position-calculator';
export { Validator } from './compat/validator';
export { compileDocument, type CompiledDocument, type DocumentOptions } from './document/compile';
export type { Diagram, MerfolkBlock } from './document/diagram';
export type { View } from './view/view';
export { DEFAULT_CONFIG, type Config, type PartialConfig } from './compiler/config';
export {
  AST3DGenerator,
  ASTBuilder,
  MermaidParser,
  type SourceOptions,
  type ValidationResult,
} from './api/generator';
export { MarkdownProcessor, type MarkdownExport } from './api/markdown-processor';
export type { ParsedConnection, ParsedFlowPath, ParsedGraph, ParsedNode } from './compiler/parsed';
export type { MarkdownReport, ProcessedDiagram } from './api/report';
export type { BoundingBox } from './geometry/box';
export type { Face } from './geometry/solids';
export type { Vec3 as Position3D, Vec3 as Rotation3D, Vec3 as Scale3D } from './geometry/vector';
export { Connection } from './model/connection';
export { diffGraphs } from './view/compare-views';
export type {
  Change,
  ConnectionChange,
  DiffOptions,
  FieldChange,
  FlowPathChange,
  NodeChange,
} from './model/diff/types';
export { Graph } from './model/graph';
export { Node } from './model/node';
export type {
  AST3DGraph,
  ConnectionJSON as ASTConnection,
  NodeJSON as ASTNode,
  ConnectionPoint,
  FlowPath,
  FlowStep,
  Transform3D,
  VisualProperties,
} from './model/types';
export { preload } from './graphics/preload';
