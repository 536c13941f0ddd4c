import { escapeXml } from '../../text/escape';

export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';

/** Each with a space before it. Those that are undefined are left out. */
export const formatAttributes = (attributes: Record<string, string | undefined> = {}): string =>
  Object.entries(attributes)
    .map(([name, value]) => (value === undefined ? '' : ` ${name}="${escapeXml(value)}"`))
    .join('');
