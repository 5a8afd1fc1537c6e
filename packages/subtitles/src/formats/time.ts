/** The source of a pattern for h:mm:ss,fff, with the hours and the fraction optional. */
export const TIME = String.raw`(?:\d{1,4}:)?\d{1,2}:\d{1,2}(?:[,.:]\d{1,9})?`;

const PARTS = /^(?:(\d{1,4}):)?(\d{1,2}):(\d{1,2})(?:[,.:](\d{1,9}))?$/;

/** Seconds, to the millisecond; NaN for what is no time. */
export function parseTime(text: string): number {
  const [, hours = '0', minutes, seconds, fraction = '0'] = PARTS.exec(text.trim()) ?? [];
  const whole = (Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds);
  return Math.round((whole + Number(`0.${fraction}`)) * 1000) / 1000;
}

/** As WebVTT writes it. */
export function formatTime(seconds: number): string {
  const ms = Math.max(0, Math.round(seconds * 1000));
  const pad = (value: number, digits = 2) => String(Math.floor(value)).padStart(digits, '0');
  return `${pad(ms / 3_600_000)}:${pad((ms / 60_000) % 60)}:${pad((ms / 1000) % 60)}.${pad(ms % 1000, 3)}`;
}
