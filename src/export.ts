export { attachIcons, type IconLoaders, type PackLoader } from './graphics/attach';
export type { IconPack } from './graphics/look-up';
export { attachModels, type ModelLoader } from './node-models/attach';
export { exportGraph, type FormatName } from './formats/index';
export type { ExportOptions } from './formats/types';
