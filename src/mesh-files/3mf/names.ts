const MICROSOFT = 'http://schemas.microsoft.com/3dmanufacturing';
const OPC = 'http://schemas.openxmlformats.org/package/2006';

export const NAMESPACES = {
  core: `${MICROSOFT}/core/2015/02`,
  materials: `${MICROSOFT}/material/2015/02`,
  production: `${MICROSOFT}/production/2015/06`,
  beamLattice: `${MICROSOFT}/beamlattice/2017/02`,
  balls: `${MICROSOFT}/beamlattice/balls/2020/07`,
  slice: `${MICROSOFT}/slice/2015/07`,
  version093: `${MICROSOFT}/2013/01`,
  contentTypes: `${OPC}/content-types`,
  relationships: `${OPC}/relationships`,
  xml: 'http://www.w3.org/XML/1998/namespace',
  xmlns: 'http://www.w3.org/2000/xmlns/',
  schemaInstance: 'http://www.w3.org/2001/XMLSchema-instance',
};

export const RELATIONSHIP_TYPES = {
  model: `${MICROSOFT}/2013/01/3dmodel`,
  texture: `${MICROSOFT}/2013/01/3dtexture`,
  printTicket: `${MICROSOFT}/2013/01/printticket`,
  thumbnail: `${OPC}/relationships/metadata/thumbnail`,
  coreProperties: `${OPC}/relationships/metadata/core-properties`,
  mustPreserve: `${OPC}/relationships/mustpreserve`,
};

export const CONTENT_TYPES = {
  model: 'application/vnd.ms-package.3dmanufacturing-3dmodel+xml',
  texture: 'application/vnd.ms-package.3dmanufacturing-3dmodeltexture',
  printTicket: 'application/vnd.ms-printing.printticket+xml',
  relationships: 'application/vnd.openxmlformats-package.relationships+xml',
};

export const PACKAGE = '/';
export const CONTENT_TYPES_PATH = '/[Content_Types].xml';
export const ROOT_MODEL_PATH = '/3D/3dmodel.model';

/** Equal for two spellings of one part's name: neither case nor percent-encoding counts. */
export function partKey(path: string): string {
  try {
    return decodeURIComponent(path).toLowerCase();
  } catch {
    return path.toLowerCase();
  }
}

export const extensionOf = (path: string): string => /\.([^./]*)$/.exec(path)?.[1].toLowerCase() ?? '';

/** The part that lists the relationships of `source`. */
export function relationshipsPath(source: string): string {
  const name = source.lastIndexOf('/') + 1;
  return `${source.slice(0, name)}_rels/${source.slice(name)}.rels`;
}

/** The reverse of `relationshipsPath`; undefined for any other part. */
export function relationshipsSource(path: string): string | undefined {
  return /^(.*\/)_rels\/([^/]*)\.rels$/is.exec(path)?.slice(1).join('');
}

/** The part that `reference` names, seen from the part `source`. */
export function resolvePart(source: string, reference: string): string {
  if (reference.startsWith('/')) return reference;
  const segments = source.split('/').slice(1, -1);
  for (const segment of reference.split('/')) {
    if (segment === '..') segments.pop();
    else if (segment !== '.') segments.push(segment);
  }
  return `/${segments.join('/')}`;
}
