const ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

/** Safe as HTML text and as an attribute's value. */
export const escapeHtml = (text: string): string =>
  text.replace(/[&<>"']/g, (character) => ENTITIES[character]);

/** Without markup, control characters and surrogates, as nearly all text is. */
const PLAIN = /^[ !#-%'-;=?-\ud7ff\ue000-\ufffd]*$/;

/**
 * For text and attributes alike. A character that XML cannot hold at all becomes U+FFFD. Line breaks and
 * tabs stay as they are, since lib3mf rejects numeric references: in an attribute they read back as spaces.
 */
export const escapeXml = (text: string): string =>
  PLAIN.test(text)
    ? text
    : text.replace(
        /[&<>"]|[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu,
        (found) => ENTITIES[found] ?? '\ufffd',
      );
