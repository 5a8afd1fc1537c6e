// Tells an HLS playlist or a DASH manifest from a media file. The code here calls both a playlist.
import type { PlayerRequest } from '@anyvideo/core';

export type PlaylistFormat = 'hls' | 'dash';

export function formatOfType(type: string): PlaylistFormat | undefined {
  if (/^\s*(application|audio)\/(x-|vnd\.apple\.)?mpegurl\s*(;|$)/i.test(type)) return 'hls';
  return /^\s*application\/dash\+xml\s*(;|$)/i.test(type) ? 'dash' : undefined;
}

/** What is known without a request: the `type` of the URL's <source> element, or else the URL's extension. */
export function declaredFormat({ source, element }: PlayerRequest): PlaylistFormat | undefined {
  if (!('url' in source)) return;
  const child = [...element.querySelectorAll('source')].find(({ src }) => src === source.url);
  if (child?.type) return formatOfType(child.type);
  const [, hls, dash] = /^[^?#]*\.(?:(m3u8)|(mpd))([?#]|$)/i.exec(source.url) ?? [];
  return hls ? 'hls' : dash ? 'dash' : undefined;
}

/** A file that does not open is named by its first bytes (see `diagnose`), so no second request has to look at them. */
export function diagnosedFormat(message: string): PlaylistFormat | undefined {
  return /but an HLS playlist/.test(message) ? 'hls' : /but a DASH manifest/.test(message) ? 'dash' : undefined;
}
