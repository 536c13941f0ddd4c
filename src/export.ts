export { attachModels, type ModelLoader } from './formats/attach-models';
export { exportGraph, type FormatName } from './formats/index';
export type { ExportOptions } from './formats/types';
