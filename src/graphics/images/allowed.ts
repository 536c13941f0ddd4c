// All that an icon's SVG may hold. Nothing here runs a script, loads a file or moves.

const setOf = (words: string): ReadonlySet<string> => new Set(words.trim().split(/\s+/));

/** Those that put something on the page. */
export const DRAWN = setOf('path rect circle ellipse line polyline polygon text use image');

export const TEXTS = setOf('text tspan textPath');

export const ELEMENTS = setOf(`${[...DRAWN, ...TEXTS].join(' ')}
  svg g defs symbol linearGradient radialGradient stop clipPath mask pattern marker
  filter feBlend feColorMatrix feComposite feDropShadow feFlood feGaussianBlur feMerge feMergeNode
  feMorphology feOffset`);

/** They draw nothing, so nobody misses them. */
export const UNSEEN = setOf('title desc metadata style');

/** Renderers read these only in a `style`. Each takes one word. */
export const STYLE_ONLY = setOf('mask-type mix-blend-mode isolation');

/** Also those of CSS, which become attributes. */
export const PRESENTATION = setOf(`${[...STYLE_ONLY].join(' ')}
  fill fill-opacity fill-rule stroke stroke-width stroke-opacity stroke-linecap stroke-linejoin stroke-miterlimit
  stroke-dasharray stroke-dashoffset opacity color display visibility overflow paint-order vector-effect
  shape-rendering clip-path clip-rule mask filter stop-color stop-opacity flood-color flood-opacity
  color-interpolation-filters marker-start marker-mid marker-end font-family font-size font-style font-weight
  letter-spacing word-spacing text-anchor text-decoration dominant-baseline baseline-shift direction`);

export const ATTRIBUTES = setOf(`${[...PRESENTATION].join(' ')}
  id transform d points x y x1 y1 x2 y2 cx cy r rx ry fx fy fr dx dy width height rotate pathLength
  viewBox preserveAspectRatio offset spreadMethod gradientUnits gradientTransform
  patternUnits patternContentUnits patternTransform clipPathUnits maskUnits maskContentUnits
  markerUnits markerWidth markerHeight refX refY orient textLength lengthAdjust startOffset
  filterUnits primitiveUnits in in2 result mode type values operator k1 k2 k3 k4 radius stdDeviation`);

const FUNCTIONS = setOf('rgb rgba hsl hsla matrix translate scale rotate skewx skewy');

/** Without "%", which a renderer would decode before it looks for the id. */
export const OWN_ADDRESS = /url\(\s*['"]?#([^\s'"()%]+)['"]?\s*\)/g;

/** Whether it calls only for colours, transforms and its own file's ids. CSS can spell `url` with backslashes. */
export function isInert(value: string): boolean {
  const calls = value.replace(OWN_ADDRESS, ' ').split('(').slice(0, -1);
  // Only the end of each piece is read: the longest name has nine letters.
  const nameIn = (before: string): string =>
    /[a-z-]*$/.exec(before.trimEnd().slice(-12).toLowerCase())?.[0] ?? '';
  return !value.includes('\\') && calls.every((before) => FUNCTIONS.has(nameIn(before)));
}
