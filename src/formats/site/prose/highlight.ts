import hljs from 'highlight.js/lib/common';
import dockerfile from 'highlight.js/lib/languages/dockerfile';
import http from 'highlight.js/lib/languages/http';
import powershell from 'highlight.js/lib/languages/powershell';
import protobuf from 'highlight.js/lib/languages/protobuf';
import { escapeHtml } from '../../../text/escape';

for (const [name, language] of Object.entries({ dockerfile, http, powershell, protobuf }))
  hljs.registerLanguage(name, language);
hljs.registerAliases(['json5'], { languageName: 'json' });
hljs.registerAliases(['vue', 'svelte', 'astro'], { languageName: 'xml' });
hljs.registerAliases(['mdx'], { languageName: 'markdown' });

/** In characters. Longer code is data, and some grammars take more than linear time. */
const LONGEST = 50_000;

/** The code as HTML. */
export const highlight = (code: string, language: string): string =>
  code.length <= LONGEST && hljs.getLanguage(language)
    ? hljs.highlight(code, { language, ignoreIllegals: true }).value
    : escapeHtml(code);
