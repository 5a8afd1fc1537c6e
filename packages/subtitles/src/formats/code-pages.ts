/** The encodings in which each language was saved before UTF-8, the usual one first. */
const BY_LANGUAGE: Array<[languages: string, encodings: string[]]> = [
  ['bs cs hr hu pl ro sk sl sq sr-latn', ['windows-1250', 'iso-8859-2']],
  ['be bg mk ru', ['windows-1251', 'koi8-r', 'iso-8859-5']],
  ['uk', ['windows-1251', 'koi8-u']],
  ['sr', ['windows-1251', 'windows-1250']],
  ['el', ['windows-1253', 'iso-8859-7']],
  ['az tr', ['windows-1254']],
  ['he iw yi', ['windows-1255']],
  ['ar fa ur', ['windows-1256', 'iso-8859-6']],
  ['et lt lv', ['windows-1257']],
  ['vi', ['windows-1258']],
  ['th', ['windows-874']],
  ['ja', ['shift_jis', 'euc-jp']],
  ['ko', ['euc-kr']],
  ['zh-hant zh-hk zh-mo zh-tw', ['big5', 'gb18030']],
  ['zh', ['gb18030', 'big5']],
];

export const WESTERN = 'windows-1252';

export function codePagesFor(language: string): string[] {
  const tag = `${language.toLowerCase()}-`;
  const entry = BY_LANGUAGE.find(([languages]) => languages.split(' ').some((name) => tag.startsWith(`${name}-`)));
  return entry?.[1] ?? [WESTERN];
}
