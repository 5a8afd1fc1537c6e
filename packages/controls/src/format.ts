function split(time: number): [hours: number, minutes: number, seconds: number] {
  const whole = Number.isFinite(time) ? Math.max(0, Math.floor(time)) : 0;
  return [Math.floor(whole / 3600), Math.floor(whole / 60) % 60, whole % 60];
}

const pad = (value: number) => String(value).padStart(2, '0');

/** m:ss, or h:mm:ss when either time reaches an hour, so that the text keeps its width as it counts. */
export function clockTime(time: number, duration = 0): string {
  const [hours, minutes, seconds] = split(time);
  return hours || split(duration)[0] ? `${hours}:${pad(minutes)}:${pad(seconds)}` : `${minutes}:${pad(seconds)}`;
}

/** A time in words, such as "1 minute 5 seconds". Screen readers would read 1:05 as a time of day. */
export function spokenTime(time: number, locale: string): string {
  const say = (value: number, unit = 'second') =>
    value.toLocaleString(locale, { style: 'unit', unit, unitDisplay: 'long' });
  const words = split(time).flatMap((value, index) => (value ? [say(value, ['hour', 'minute'][index])] : []));
  return words.join(' ') || say(0);
}

export const percentage = (fraction: number, locale: string): string =>
  fraction.toLocaleString(locale, { style: 'percent' });

/**
 * The display name of a language. A file may hold any text there, and text that is not a language tag is shown as it
 * is.
 */
export function languageName(tag: string, locale: string): string {
  if (!tag || tag === 'und') return '';
  try {
    return new Intl.DisplayNames(locale, { type: 'language' }).of(tag) ?? tag;
  } catch {
    return tag;
  }
}

export const clamp = (value: number, low = 0, high = 1): number => Math.min(high, Math.max(low, value));
