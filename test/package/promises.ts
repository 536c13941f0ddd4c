// What releases have promised. Add to these lists; never take anything out of them.

export interface EntryPoint {
  /** What it exports at run time, each with its own members: those of an enum, or a class's static ones. */
  values: Record<string, string>;
  /** Its types and classes, each with the members of an instance. */
  types: Record<string, string>;
}

const bare = (names: string): Record<string, string> =>
  Object.fromEntries(names.split(/\s+/).map((name) => [name, '']));

const NODE = `id type name geometry description transform visual metadata children parents parent isContainer
  boundingBox faces shape rows direction nameOffset lot group lifeline tethers object icon runs holds`;
const CONNECTION =
  'id type source target label arrowStart arrowEnd visual metadata waypoints flowPaths labelPosition runs';
const CONFIG = 'layout visual parser limits output';
const PATH = 'id name nodeSequence connectionIds metadata steps';
const CHANGE = 'change kind id diagram text fields';
const BOX = 'min max center size';

const main: EntryPoint = {
  values: {
    ...bare(
      'ASTBuilder Connection DiagramError MarkdownProcessor MermaidParser Node diffGraphs compileDocument preload',
    ),
    AST3DGenerator: 'getExampleSyntax',
    Graph: 'fromJSON',
    DEFAULT_CONFIG: CONFIG,
    NodeType: `FUNCTION COMPONENT STORE SERVICE LIBRARY HOOK MODULE CLASS INTERFACE VARIABLE CONSTANT DATAPATH
      PERSON BOUNDARY JUNCTION`,
    GeometryType: 'CUBE TETRAHEDRON DODECAHEDRON SPHERE',
    ConnectionType: 'DATA_FLOW CONTROL_FLOW INHERITANCE COMPOSITION DEPENDENCY ASSOCIATION',
    Helpers: `generateId deepClone deepMerge isObject degToRad radToDeg clamp lerp lerpPosition distance3D
      addVectors subtractVectors multiplyVector normalizeVector dotProduct crossProduct stringToEnum
      getNodeTypeDisplayName getConnectionTypeDisplayName getGeometryTypeDisplayName formatFileSize
      formatNumber debounce throttle`,
    PositionCalculator: `calculateOptimalSpacing doNodesOverlap findClosestFaceConnection calculateCenterPoint
      calculateGroupBounds distributeInCircle distributeInGrid distributeInLayers calculateHierarchicalLayers
      calculatePath distance3D normalize angleBetweenVectors`,
    Validator: `isValidNodeType isValidConnectionType isValidGeometryType isValidNodeId isValidIdentifier
      isValidColor isInRange isValidOpacity isValidScale hasValidStructure validateMermaidLine`,
  },
  types: {
    ...bare('NodeType GeometryType ConnectionType'),
    AST3DGenerator: 'generate generateJSON validate parseOnly updateConfig getConfig',
    MermaidParser: 'parse',
    ASTBuilder: 'build',
    MarkdownProcessor: `processMarkdown processBlock extractMerfolkBlocks extractAST3DBlocks generateReport
      exportToJSON generateHTMLDocs updateConfig getConfig`,
    Graph: `id name description nodes connections flowPaths models metadata visual diagnostics bounds camera
      toJSON getBounds addNode getNode removeNode getNodesByType getRootNodes getLeafNodes addConnection
      getConnection removeConnection getNodeConnections getConnectionsByType hasCycles getDepth addFlowPath
      removeFlowPath getAllFlowPaths getFlowPathByName traceFlowPath getFlowPathConnections getNodeFlowPaths
      getFlowPathsBetween getShortestPath getUpstream getDownstream getCycles getSubgraphAround
      getSubgraphAlong getAllPaths fragments groups placement notation notes graphics select`,
    Node: `${NODE} getFace getConnectionPoints setPosition setScale addChild addParent removeChild
      removeParent setParent removeParentContainer setAsContainer isContained getContainerNodeId`,
    Connection: `${CONNECTION} addFlowPath removeFlowPath belongsToFlowPath addWaypoint setWaypoints
      clearWaypoints updateAnchors getPathPoints getPathLength getBoundingBox intersectsWith`,
    Change: CHANGE,
    NodeChange: `${CHANGE} name path`,
    ConnectionChange: `${CHANGE} from to label closesCycle cycle`,
    FlowPathChange: `${CHANGE} name`,
    DiffOptions: 'only',
    FieldChange: 'field before after',
    DocumentOptions: 'path language config layout load packs brokenRules',
    SourceOptions: 'path load',
    FlowStep: 'from to connectionId label note isReply',
    CompiledDocument: 'language diagrams diagnostics notes',
    Diagram: 'model block options config errors place',
    View: 'focus depth flow detail',
    Note: 'severity code message hint file line column endLine endColumn',
    DiagramError: 'diagnostics',
    Diagnostic: 'severity code message hint file line column endLine endColumn',
    ValidationResult: 'valid errors diagnostics',
    Config: CONFIG,
    PartialConfig: CONFIG,
    AST3DGraph: `formatVersion id name description nodes connections flowPaths metadata visual models bounds camera
      fragments groups graphics notation placement closed stepLines`,
    ASTNode: NODE,
    ASTConnection: CONNECTION,
    FlowPath: PATH,
    ConnectionPoint: 'nodeId faceId anchor',
    VisualProperties: 'color opacity wireframe lineStyle label paint',
    Position3D: 'x y z',
    Rotation3D: 'x y z',
    Scale3D: 'x y z',
    Transform3D: 'position rotation scale',
    BoundingBox: BOX,
    Face: 'id normal center vertices',
    ParsedGraph: 'title description nodes connections flowPaths metadata diagnostics',
    ParsedNode:
      'id type name geometry description properties container shape rows direction paint typeWord standsFree runs object',
    ParsedConnection: 'id type source target label arrowStart arrowEnd properties flowPaths runs',
    ParsedFlowPath: PATH,
    MerfolkBlock: 'content title index lineStart lineEnd',
    ProcessedDiagram: 'graph block json errors diagnostics',
    MarkdownReport: 'totalBlocks validBlocks errorBlocks diagrams summary',
    MarkdownExport: 'metadata diagrams',
  },
};

const ENTRIES = 'kind id foreign entries';
const MODEL_PART = `path unit language metadata resources build namespaces requiredExtensions
  recommendedExtensions buildUuid foreign`;

const threeMf: EntryPoint = {
  values: bare(`read3mf validate3mf write3mf parse3mf stringify3mf flatten3mf uuidFrom Error3mf checkTopology
    edgeAdjacency flatNormals smoothNormals mergeMeshes weldVertices meshArea meshBounds meshVolume
    transformMesh triangulate`),
  types: {
    ...bare('Resource Transform Unit'),
    ForeignResource: 'kind id xml',
    BaseMaterials: `${ENTRIES} displayPropertiesId`,
    ColorGroup: `${ENTRIES} displayPropertiesId`,
    CompositeMaterials: `${ENTRIES} displayPropertiesId baseMaterialsId materialIndices`,
    MultiProperties: `${ENTRIES} layerIds blendMethods`,
    Texture: 'kind id foreign path contentType tileStyleU tileStyleV filter box',
    TextureGroup: `${ENTRIES} displayPropertiesId textureId`,
    MetallicDisplay: ENTRIES,
    MetallicTextureDisplay:
      'kind id foreign name metallicTextureId roughnessTextureId baseColorFactor metallicFactor roughnessFactor',
    SpecularDisplay: ENTRIES,
    SpecularTextureDisplay:
      'kind id foreign name specularTextureId glossinessTextureId diffuseFactor specularFactor glossinessFactor',
    TranslucentDisplay: ENTRIES,
    Document3mf: `${MODEL_PART} models attachments relationships`,
    ModelPart: MODEL_PART,
    Object3mf:
      'kind id type name partNumber thumbnail propertyId propertyIndex uuid metadata mesh components sliceStackId meshResolution',
    Mesh3mf: 'positions indices properties beamLattice',
    BeamLattice: `minLength radius cap clippingMode clippingMeshId ballMode ballRadius beams beamSets balls
      representationMeshId propertyId propertyIndex`,
    Beam: 'v1 v2 r1 r2 cap1 cap2 propertyId p1 p2',
    Ball: 'vertex radius propertyId propertyIndex',
    BeamSet: 'name identifier beams balls',
    SliceStack: 'kind id zBottom slices references',
    Slice: 'zTop vertices polygons',
    SlicePolygon: 'start segments',
    Component: 'objectId transform path uuid',
    BuildItem: 'objectId transform path uuid partNumber metadata',
    Metadata: 'name value type preserve',
    Attachment: 'path contentType data',
    Relationship: 'source type target id external',
    Validation: 'valid problems document readable',
    Problem: 'severity rule section message part line',
    Error3mf: 'problem',
    Limits: 'unpackedBytes elements triangles instances',
    FlattenOptions: 'onWarning triangles instances',
    TriangleMesh: 'positions indices',
    ColoredMesh: 'positions indices name colors',
    PolygonMesh: 'vertices polygons',
    Topology: 'openEdges branchingEdges flippedEdges manifold oriented',
    BoundingBox: BOX,
    Vec3: 'x y z',
  },
};

const plugin: EntryPoint = { values: bare('default'), types: {} };
const preset: EntryPoint = {
  values: bare('withMerfolk'),
  types: {
    MerfolkOptions:
      'theme mermaid sources onError onWarning onDependency root config title layout look aspect height flow detail',
  },
};

export const ENTRY_POINTS: Record<string, EntryPoint> = {
  'merfolk-3d': main,
  'merfolk-3d/export': {
    values: bare('exportGraph attachModels attachIcons'),
    types: {
      ...bare('FormatName ModelLoader PackLoader'),
      IconLoaders: 'load packs',
      IconPack: 'icons aliases',
      ExportOptions: 'theme detail size stand font width flow animate name onWarning onCompanion',
    },
  },
  'merfolk-3d/three': {
    values: bare('toThree'),
    types: { Diagram3D: 'nodeAt dispose loaded', ToThreeOptions: 'theme names overview' },
  },
  'merfolk-3d/viewer': {
    values: bare('MerfolkDiagramElement'),
    types: {
      MerfolkDiagramElement: 'graph source camera reset linksOf',
      MerfolkPickEvent: '',
      DiagramLink: 'href title page',
    },
  },
  'merfolk-3d/react': {
    values: {},
    types: {
      MerfolkDiagramProps:
        'src diagram theme height flow node history graph source camera linksOf onmerfolk-pick',
    },
  },
  'merfolk-3d/3mf': threeMf,
  'merfolk-3d/remark': plugin,
  'merfolk-3d/markdown-it': plugin,
  'merfolk-3d/astro': plugin,
  'merfolk-3d/eleventy': plugin,
  'merfolk-3d/vitepress': preset,
  'merfolk-3d/docusaurus': preset,
};

export const FILES = [
  'loader',
  'merfolk.tmLanguage.json',
  'graph.schema.json',
  'config.schema.json',
  'package.json',
];

const INPUT = '--diagram --no-nesting --mermaid all flowcharts --sources --strict --root --config';
const LAYOUT = '--layout hierarchical force-directed circular grid none --spacing --detail';
const THEME = '--theme dark light custom auto';
const FRAME = '--look auto isometric floors flat --aspect';
const PROCESS = `-o --output -f --format json html ${LAYOUT} ${FRAME}`;

/** The flags of each command, and the words that its flags and arguments take. */
export const COMMANDS: Record<string, string> = {
  merfolk: '-h --help -V --version',
  'merfolk build': `${INPUT} ${LAYOUT} ${FRAME} ${THEME} -o --output -f --format html json glb gltf svg merfolk 3mf stl
    obj --focus --depth --flow --size --no-stand --font --watch --no-cache --site --keep-going png usdz dot --width --animate
    --repo-url --lang`,
  'merfolk check': `${INPUT} --json`,
  'merfolk query': `${INPUT} --json --depth --avoid flows trace through between path upstream downstream cycles
    paths --limit select --members connections`,
  'merfolk diff': `${INPUT} ${LAYOUT} ${FRAME} ${THEME} -o --output --since -f --format text markdown --json --exit-code --only structure`,
  'merfolk serve': `${INPUT} ${LAYOUT} ${FRAME} ${THEME} --port --repo-url --lang`,
  'merfolk fmt': '--check --config',
  'merfolk lsp': '--stdio',
  'merfolk inspect': '--json --root --extract',
  'merfolk convert': '--unit micron millimeter centimeter inch foot meter --up y z --root --repair --ascii',
  '3d-ast': '-h --help -V --version',
  '3d-ast process': PROCESS,
  '3d-ast watch': PROCESS,
  '3d-ast validate': '',
  '3d-ast example': '-o --output',
};

/** Each key of the config, and the words that it takes. */
export const CONFIG_KEYS: Record<string, string> = {
  ...bare(`layout.nodeSpacing layout.layers layout.nesting layout.seed layout.aspect visual.ownThemes
    visual.colors.background visual.colors.text visual.material.metalness visual.material.roughness
    visual.material.opacity parser.strict limits.sourceSize limits.nodes limits.connections limits.nestingDepth
    limits.nameLength`),
  'layout.algorithm': 'hierarchical force-directed circular grid none',
  'visual.theme': 'dark light custom auto',
  'visual.look': 'auto isometric floors flat',
  'visual.nodes': 'auto blocks solids',
  'visual.detail': 'all',
  'parser.mermaid': 'all',
  'parser.sources': 'dot compose kubernetes all',
};

/** Each option of a fence, which a site's plugin takes too, and values that it takes. */
export const FENCE_OPTIONS: Record<string, string> = {
  title: 'Shop',
  layout: 'hierarchical force-directed circular grid',
  look: 'auto isometric floors flat',
  aspect: '16:9 1.5',
  theme: 'auto dark light',
  height: '400 60vh',
  flow: 'Pay',
  detail: '2 all',
};

/** The extensions of each language's files. */
export const EXTENSIONS: Record<string, string> = {
  markdown: 'md markdown',
  mdx: 'mdx',
  merfolk: 'merfolk',
  mermaid: 'mmd mermaid',
  dot: 'dot gv',
  compose: 'yaml yml',
  kubernetes: 'yaml yml',
};

/** Each code of a diagnostic or a note, its severity, and a text that gets it. */
export const CODES: [code: string, severity: string, text: string][] = [
  ['syntax', 'error', 'a -> b'],
  ['limit', 'error', `a[${'a'.repeat(10_001)}]`],
  ['containment-cycle', 'error', 'a[a] in b; b[b] in a'],
  ['import', 'error', 'import "gone.merfolk"'],
  ['rule', 'warning', 'a[a] --> b[b]; forbid link a --> b'],
  ['no-match', 'warning', 'a[a]; hide #gone'],
  ['unconnected-step', 'warning', 'a[a]; b[b]\nflowpath "f" {\na --> b\n}'],
  ['undeclared-node', 'warning', 'a[a] --> b'],
  ['duplicate-node', 'warning', 'a[a]; a[b]'],
  ['duplicate-flowpath', 'warning', 'a[a]; b[b]\nflowpath "f" : a --> b\nflowpath "f" : b --> a'],
  ['unknown-face', 'warning', 'a[a]; b[b]; a@side --> b'],
  ['unknown-container', 'warning', 'a[a] in b'],
  ['bad-property', 'warning', 'a[a] {opacity: much}'],
  ['bad-model', 'warning', 'a[a] {model: "gone.stl"}'],
  ['bad-math', 'warning', 'a["$$\\frac{$$"]'],
  ['unquoted-id', 'warning', 'GET /items/:id[Route: items]'],
  ['typographic-arrow', 'warning', 'a[a] → b[b]'],
  ['bad-icon', 'note', 'a[a] {icon: "no-such-icon"}'],
  ['bad-option', 'note', '```merfolk layout=gird\na[a]\n```'],
  ['near-miss', 'note', 'a[a] {colour: red}'],
  ['skipped', 'note', 'pie\n"a": 1'],
];

/** Each object, and the other words that name it. */
export const OBJECTS: Record<string, string> = {
  database: 'db disk datastore sql rds postgresql postgres mysql mongodb dynamodb',
  cache: 'redis memcached',
  queue: 'topic broker bus stream kafka rabbitmq sqs',
  bucket: 'storage volume s3',
  server: 'host machine vm ec2',
  container: 'pod docker',
  function: 'lambda serverless',
  gateway: 'proxy ingress balancer loadbalancer',
  firewall: 'waf',
  browser: 'website web desktop laptop monitor',
  phone: 'mobile smartphone cellphone',
  device: 'sensor router iot',
  person: 'user users actor customer',
  cloud: 'external internet saas',
  document: 'doc file',
};

/** Symbols by each kind of name. The logos are in a fixture. */
export const SYMBOLS = `api browser bucket cache db desktop disk document email firewall function gateway internet
  load-balancer mobile payment queue storage web shopping-cart lucide:vault fa:fa-car fas:fa-car far:fa-bell
  fab:fa-github logos:aws-lambda devicon:redis`;

/** Those that the element follows. It also reads `history`. */
export const ATTRIBUTES = 'graph source src diagram detail theme height flow node';

/** Addresses that readers have copied, which between them have every word. */
export const ADDRESSES = [
  '#node=api&trace=cycles&cycle=2&floor=desk&view=1_2_3_0_0.6_0.8_40',
  '#flow=Borrow&step=3.1&open=desk&open=stock&shut=a&hide=queue&diagram=2',
  '#from=api&to=db&line=2&change=1&version=before',
];

/** What a site holds besides its pages, and `serve` answers for a folder. */
export const SITE_FILES = `404.html merfolk-3d/viewer.js merfolk-3d/opener.js merfolk-3d/site.js merfolk-3d/site.css
  merfolk-3d/search.js merfolk-3d/shared.js`;

/** Users copy these from dist/browser/ by hand. */
export const BROWSER_FILES = 'loader.js viewer.js opener.js';

/** Users name these in their key bindings. */
export const VSCODE_COMMANDS = 'merfolk.showPreview merfolk.formatDiagrams';
