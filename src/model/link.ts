const SAFE_PROTOCOLS = new Set(['http:', 'https:', 'mailto:']);

/** Whether a browser would take the text as an http, https, mailto or relative address. */
export function isSafeLink(value: unknown): value is string {
  if (typeof value !== 'string' || value.trim() === '') return false;
  try {
    return SAFE_PROTOCOLS.has(new URL(value, 'https://relative.invalid/').protocol);
  } catch {
    return false;
  }
}
