// Slicers store their modifiers and support blockers as ordinary meshes, and say what they are elsewhere.
import { strFromU8 } from 'fflate';
import { SaxesParser } from 'saxes';
import { triangleCount } from '../../geometry/triangles';
import { pushTo } from '../../model/id-list';
import { messageOf } from '../../model/message-of';
import type { Document3mf, Mesh3mf, Object3mf } from './document';
import { partKey } from './names';

const PRUSA_SETTINGS = '/metadata/slic3r_pe_model.config';
/** Of Bambu Studio and OrcaSlicer. */
const BAMBU_SETTINGS = '/metadata/model_settings.config';

/** By each slicer's word for it. */
const KINDS = new Map([
  ['NegativeVolume', 'negative volume'],
  ['negative_part', 'negative volume'],
  ['ParameterModifier', 'modifier'],
  ['modifier_part', 'modifier'],
  ['infill_mesh', 'modifier'],
  ['cutting_mesh', 'modifier'],
  ['SupportBlocker', 'support blocker'],
  ['support_blocker', 'support blocker'],
  ['anti_overhang_mesh', 'support blocker'],
  ['SupportEnforcer', 'support enforcer'],
  ['support_enforcer', 'support enforcer'],
]);

interface Volume {
  first: number;
  last: number;
  kind?: string;
}

export class SlicerHelpers {
  /** PrusaSlicer's runs of triangles, by the id of their object. */
  private readonly volumes = new Map<number, Volume[]>();
  /** By the ids of an object and of its component's object. */
  private readonly parts = new Map<string, string | undefined>();
  private readonly met = new Map<string, number>();
  private readonly warn: (message: string) => void;

  constructor({ attachments = [] }: Document3mf, warn: (message: string) => void) {
    this.warn = warn;
    for (const { path, data } of attachments) {
      if (partKey(path) !== PRUSA_SETTINGS && partKey(path) !== BAMBU_SETTINGS) continue;
      try {
        this.readSettings(strFromU8(data));
      } catch (error) {
        warn(`${path} is malformed, so a slicer's modifiers may be read as solid: ${messageOf(error)}`);
      }
    }
  }

  /** Cura says so in the object's own metadata. */
  isHelper({ metadata = [] }: Object3mf): boolean {
    const names = metadata.filter(({ value }) => /^\s*true\s*$/i.test(value)).map(({ name }) => name);
    return this.meet(names.map((name) => KINDS.get(name.replace(/^cura:/, ''))).find(Boolean));
  }

  isHelperPart(objectId: number, componentId: number): boolean {
    return this.meet(this.parts.get(`${objectId} ${componentId}`));
  }

  withoutHelpers(objectId: number, mesh: Mesh3mf): Mesh3mf {
    const helpers = this.volumes.get(objectId)?.filter(({ kind }) => this.meet(kind));
    if (!helpers?.length) return mesh;
    const isHelper = new Uint8Array(triangleCount(mesh));
    for (const { first, last } of helpers) isHelper.fill(1, first, last + 1);
    return {
      ...mesh,
      indices: mesh.indices.filter((_, corner) => !isHelper[Math.floor(corner / 3)]),
      properties: mesh.properties?.filter((_, slot) => !isHelper[slot >> 2]),
    };
  }

  /** Warns of what was left out. */
  report(): void {
    for (const [kind, count] of this.met) {
      const what = count === 1 ? `A slicer's ${kind} is` : `${count} of a slicer's ${kind}s are`;
      this.warn(`${what} left out${kind === 'negative volume' ? ', and not cut from the model' : ''}`);
    }
  }

  private meet(kind?: string): boolean {
    if (kind) this.met.set(kind, (this.met.get(kind) ?? 0) + 1);
    return kind !== undefined;
  }

  private readSettings(text: string): void {
    const parser = new SaxesParser();
    let objectId = 0;
    let volume: Volume | undefined;
    parser.on('opentag', ({ name, attributes: { id, firstid, lastid, subtype, key, value } }) => {
      if (name === 'object') [objectId, volume] = [Number(id), undefined];
      else if (name === 'part') this.parts.set(`${objectId} ${Number(id)}`, KINDS.get(subtype));
      else if (name === 'volume')
        pushTo(this.volumes, objectId, (volume = { first: Number(firstid), last: Number(lastid) }));
      else if (volume && key === 'volume_type') volume.kind = KINDS.get(value);
      // Older files have only this.
      else if (volume && key === 'modifier' && value === '1') volume.kind ??= 'modifier';
    });
    parser.write(text).close();
  }
}
