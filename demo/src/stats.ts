// The figures of getStats(), in the panel beside the player.
import type { AnyVideoElement, TrackStats } from '../../packages/player/src/elements';
import { byId, create } from './page';

const REFRESH_MS = 500;

const REASONS: Record<NonNullable<TrackStats['reason']>, string> = {
  requested: 'The decoder was asked for',
  supported: 'The browser can decode it',
  unsupported: 'The browser cannot decode it',
  alpha: 'The browser would drop its transparency',
  'dolby-vision': 'The browser would drop its Dolby Vision metadata',
  'browser-bug': 'The browser would get it wrong',
  'open-key-frame': 'The browser cannot start at this key frame',
  failed: "The browser's decoder failed, and will be tried again",
  'failed-repeatedly': "The browser's decoder kept failing",
};

const megabytes = (bytes: number) => `${(bytes / 1e6).toFixed(bytes < 1e7 ? 2 : 0)} MB`;

function trackFigures({ type, reason, framesDecoded, decodeTime, workers }: TrackStats): HTMLElement {
  const work =
    framesDecoded && `${framesDecoded} frames, ${((1000 * (decodeTime ?? 0)) / framesDecoded).toFixed(1)} ms each`;
  const figures = create('dd', { textContent: work || '–' });
  if (workers && workers > 1) figures.append(`, on ${workers} workers`);
  if (reason) figures.append(create('small', { textContent: REASONS[reason] }));
  const row = create('div', {});
  row.append(create('dt', { textContent: type === 'video' ? 'Video decoding' : 'Audio decoding' }), figures);
  return row;
}

export function showStats(player: AnyVideoElement): void {
  const update = () => {
    const { tracks, bytes, retries, buffer } = player.getStats();
    const { droppedVideoFrames, totalVideoFrames } = player.getVideoPlaybackQuality();
    byId('dropped').textContent = player.videoWidth ? `${droppedVideoFrames} of ${totalVideoFrames}` : '–';
    byId('read').textContent = bytes === null ? '–' : megabytes(bytes);
    byId('retries').textContent = `${retries ?? '–'}`;
    byId('buffer').textContent = player.readyState ? `${buffer.toFixed(1)} s` : '–';
    byId('decoding').replaceChildren(...tracks.map(trackFigures));
  };
  setInterval(update, REFRESH_MS);
  update();
}
