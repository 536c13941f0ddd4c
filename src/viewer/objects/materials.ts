import { GreaterDepth, type Material, type ShaderMaterial } from 'three';
import type { Scene } from '../../scene/types';
import { blockMaterial, type BlockFinish } from './block-materials';
import { gridMaterial } from './grid';
import { casingMaterial, lineMaterials, type LineMaterials } from './line-materials';
import { shadowMaterial } from './shadows';
import { solidMaterial, type Finish } from './solid-materials';

/** In an overview the lines of big parts would fill the picture when a small one is near, so they stop growing. */
const MOST_PIXELS = { line: 4.5, lit: 3.2, rim: 2.5 };

/** All that one diagram's shapes and lines are drawn with. */
export class Materials {
  readonly solids: Record<Finish, ShaderMaterial>;
  readonly blocks: Record<BlockFinish, ShaderMaterial>;
  readonly pens: Record<'rims' | 'quiet' | 'lit' | 'through' | 'litThrough', LineMaterials>;
  readonly grid: ShaderMaterial;
  readonly shadow: ShaderMaterial;
  readonly casing = casingMaterial();

  constructor(scene: Scene) {
    const solid = (name: Finish): ShaderMaterial => solidMaterial(name, scene.material);
    const block = (name: BlockFinish): ShaderMaterial => blockMaterial(name, scene.material);
    const most = scene.mode === 'city' ? MOST_PIXELS : undefined;
    this.solids = {
      opaque: solid('opaque'),
      ghost: solid('ghost'),
      glass: solid('glass'),
      frame: solid('frame'),
    };
    this.blocks = { opaque: block('opaque'), ghost: block('ghost'), veil: block('veil') };
    this.shadow = shadowMaterial(scene.theme);
    this.grid = gridMaterial(scene.theme);
    this.pens = {
      rims: lineMaterials(0, most?.rim),
      quiet: lineMaterials(0, most?.line),
      lit: lineMaterials(1, most?.lit),
      through: lineMaterials(0),
      litThrough: lineMaterials(0),
    };
    // These draw only what is hidden.
    for (const { line, head } of [this.pens.through, this.pens.litThrough])
      line.depthFunc = head.depthFunc = GreaterDepth;
  }

  dispose(): void {
    const pens = Object.values(this.pens).flatMap(({ line, head }): Material[] => [line, head]);
    for (const material of [
      ...Object.values(this.solids),
      ...Object.values(this.blocks),
      ...pens,
      this.casing,
      this.shadow,
      this.grid,
    ])
      material.dispose();
  }
}
