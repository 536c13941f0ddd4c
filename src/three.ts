export { toThree, type Diagram3D, type ToThreeOptions } from './viewer/to-three';
