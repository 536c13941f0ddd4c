// MathJax, as far as labels need it. Only the build imports this file: see scripts/on-demand.mjs.
import { MathJaxTexFont } from '@mathjax/mathjax-tex-font/mjs/svg.js';
import type { LiteElement } from '@mathjax/src/mjs/adaptors/lite/Element.js';
import { liteAdaptor } from '@mathjax/src/mjs/adaptors/liteAdaptor.js';
import { HTMLHandler } from '@mathjax/src/mjs/handlers/html/HTMLHandler.js';
import { TeX } from '@mathjax/src/mjs/input/tex.js';
import '@mathjax/src/mjs/input/tex/ams/AmsConfiguration.js';
import '@mathjax/src/mjs/input/tex/base/BaseConfiguration.js';
import '@mathjax/src/mjs/input/tex/boldsymbol/BoldsymbolConfiguration.js';
import '@mathjax/src/mjs/input/tex/braket/BraketConfiguration.js';
import '@mathjax/src/mjs/input/tex/cancel/CancelConfiguration.js';
import '@mathjax/src/mjs/input/tex/color/ColorConfiguration.js';
import '@mathjax/src/mjs/input/tex/configmacros/ConfigMacrosConfiguration.js';
import '@mathjax/src/mjs/input/tex/mathtools/MathtoolsConfiguration.js';
import '@mathjax/src/mjs/input/tex/newcommand/NewcommandConfiguration.js';
import '@mathjax/src/mjs/input/tex/textmacros/TextMacrosConfiguration.js';
import { SVG } from '@mathjax/src/mjs/output/svg.js';

export const library = { MathJaxTexFont, liteAdaptor, HTMLHandler, TeX, SVG };
export type { LiteElement };
