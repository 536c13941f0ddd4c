const RIGHT_TO_LEFT = ['Arab', 'Hebr', 'Syrc', 'Thaa', 'Nkoo', 'Adlm'];

/** A tag of BCP 47, such as `pt-BR`, in its usual spelling. Undefined if it is none. */
export function languageTag(written = ''): string | undefined {
  try {
    return /^[a-z]{2,3}(?:[-_]|$)/i.test(written)
      ? new Intl.Locale(written.replaceAll('_', '-')).baseName
      : undefined;
  } catch {
    return undefined;
  }
}

/** For the `html` element. */
export function languageAttributes(tag: string): string {
  const isRightToLeft = RIGHT_TO_LEFT.includes(new Intl.Locale(tag).maximize().script ?? '');
  return ` lang="${tag}"${isRightToLeft ? ' dir="rtl"' : ''}`;
}
