/** Containers mostly use ISO 639-2, which canonicalising shortens: 'ger' and 'deu' become 'de'. */
export function toBcp47(language = ''): string {
  try {
    const [tag = ''] = Intl.getCanonicalLocales(language);
    return tag === 'und' ? '' : tag;
  } catch {
    return '';
  }
}
