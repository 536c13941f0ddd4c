import { quote } from '../../../grammar/diagnostic';
import type { MaterialResource, MultiProperties, PropertyGroup } from './materials';
import { describeResource, PROPERTY_KINDS, type ModelCheck } from './model-check';
import { RELATIONSHIP_TYPES } from './names';

const DISPLAYS = {
  baseMaterials: ['specularDisplay', 'metallicDisplay', 'translucentDisplay'],
  compositeMaterials: ['specularDisplay', 'metallicDisplay', 'translucentDisplay'],
  colorGroup: ['specularDisplay', 'metallicDisplay'],
  textureGroup: ['specularTextureDisplay', 'metallicTextureDisplay'],
} as const;

function checkDisplay(check: ModelCheck, group: Exclude<PropertyGroup, MultiProperties>): void {
  const display = check.refer('displaypropertiesid', group.displayPropertiesId, DISPLAYS[group.kind], group);
  if (!display || !('entries' in display) || display.entries.length === group.entries.length) return;
  check.report(
    'display-properties',
    `${describeResource(group)} and ${describeResource(display)} should have equally many entries`,
    group,
  );
}

function checkLayers(check: ModelCheck, multi: MultiProperties): void {
  const fault = (message: string): void => check.report('layers', message, multi);
  const layers = multi.layerIds.map((id) => check.refer('pids', id, PROPERTY_KINDS, multi));
  const isMaterial = (layer?: PropertyGroup): boolean =>
    layer?.kind === 'baseMaterials' || layer?.kind === 'compositeMaterials';
  if (layers.some((layer) => layer?.kind === 'multiProperties'))
    fault('A layer may not be a <m:multiproperties>');
  if (layers.filter((layer) => layer?.kind === 'colorGroup').length > 1)
    fault('Only one layer may be a colour group');
  if (layers.filter(isMaterial).length > 1) fault('Only one layer may be a base or composite material');
  else if (layers.findIndex(isMaterial) > 0) fault('A base or composite material must be the first layer');
  if (multi.blendMethods?.length && multi.blendMethods.length >= layers.length)
    fault('There must be fewer blend methods than layers');
  multi.entries.forEach((indices, entry) =>
    indices.forEach((index, place) => {
      const layer = layers[place];
      if (layer) check.checkIndex('The index', index, layer, multi, entry);
    }),
  );
}

export function checkMaterial(check: ModelCheck, resource: MaterialResource): void {
  const referToTexture = (attribute: string, id: number): unknown =>
    check.refer(attribute, id, ['texture'], resource);
  if ('displayPropertiesId' in resource) checkDisplay(check, resource);
  switch (resource.kind) {
    case 'texture': {
      const fault = resource.path && check.faultOfLink(resource.path, RELATIONSHIP_TYPES.texture);
      if (fault) check.report('texture', `The texture ${quote(resource.path)} ${fault}`, resource);
      break;
    }
    case 'textureGroup':
      referToTexture('texid', resource.textureId);
      break;
    case 'compositeMaterials': {
      const base = check.refer('matid', resource.baseMaterialsId, ['baseMaterials'], resource);
      if (base)
        for (const index of resource.materialIndices) check.checkIndex('The material', index, base, resource);
      break;
    }
    case 'multiProperties':
      checkLayers(check, resource);
      break;
    case 'specularTextureDisplay':
      referToTexture('speculartextureid', resource.specularTextureId);
      referToTexture('glossinesstextureid', resource.glossinessTextureId);
      break;
    case 'metallicTextureDisplay':
      referToTexture('metallictextureid', resource.metallicTextureId);
      referToTexture('roughnesstextureid', resource.roughnessTextureId);
  }
}
