export { attachModels, type ModelLoader } from './node-models/attach';
export { exportGraph, type FormatName } from './formats/index';
export type { ExportOptions } from './formats/types';
