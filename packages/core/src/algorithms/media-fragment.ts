// The temporal and track dimensions of https://www.w3.org/TR/media-frags/

export interface MediaFragment {
  start: number;
  end: number;
  /** The ids or labels of the tracks to play. */
  tracks: string[];
}

/** Seconds, mm:ss or h:mm:ss, each with an optional fraction; NaN for anything else. */
function parseTime(text: string): number {
  if (!/^(\d+|(\d+:)?[0-5]\d:[0-5]\d)(\.\d*)?$/.test(text)) return Number.NaN;
  return text.split(':').reduce((sum, part) => sum * 60 + Number(part), 0);
}

function decode(text: string): string | null {
  try {
    return decodeURIComponent(text);
  } catch {
    return null;
  }
}

/** Invalid pairs are skipped, and the last valid `t` counts. */
export function parseMediaFragment(url: string): MediaFragment {
  const fragment: MediaFragment = { start: 0, end: Number.POSITIVE_INFINITY, tracks: [] };
  for (const pair of /#(.*)/s.exec(url)?.[1]?.split('&') ?? []) {
    const [name, value] = /^([^=]*)=(.*)$/s.exec(pair)?.slice(1).map(decode) ?? [];
    if (!value) continue;
    if (name === 'track') fragment.tracks.push(value);
    if (name !== 't') continue;
    const [from = '', to, extra] = value.replace(/^npt:/, '').split(',');
    const start = from === '' && to !== undefined ? 0 : parseTime(from);
    const end = to === undefined ? Number.POSITIVE_INFINITY : parseTime(to);
    if (start < end && extra === undefined) Object.assign(fragment, { start, end });
  }
  return fragment;
}
