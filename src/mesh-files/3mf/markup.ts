export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';

const ESCAPES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
};

/** Printable ASCII without markup, as nearly all text is. */
const PLAIN = /^[ !#-%'-;=?-~]*$/;

/**
 * For text and attributes alike. A character that XML cannot hold at all becomes U+FFFD. Line breaks and
 * tabs stay as they are, since lib3mf rejects numeric references: in an attribute they read back as spaces.
 */
export const escapeXml = (text: string): string =>
  PLAIN.test(text)
    ? text
    : text.replace(
        /[&<>"]|[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu,
        (found) => ESCAPES[found] ?? '\ufffd',
      );

/** Each with a space before it. Those that are undefined are left out. */
export const formatAttributes = (attributes: Record<string, string | undefined> = {}): string =>
  Object.entries(attributes)
    .map(([name, value]) => (value === undefined ? '' : ` ${name}="${escapeXml(value)}"`))
    .join('');
