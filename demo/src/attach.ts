// The page that shows attach(): a plain <video>, and the route that each of its tracks takes.
import type * as Library from '../../src/index';
import { byId } from './page';
import { listenForSources } from './sources';

declare const AnyVideo: typeof Library;

const ROUTES = { native: 'Played by the browser', remux: 'Copied', transcode: 'Decoded and encoded' };

const player = byId<HTMLVideoElement>('player');
const sounds = byId<HTMLSelectElement>('sounds');
const attachment = AnyVideo.attach(player);

attachment.addEventListener('change', () => {
  const { route, error, audioTracks } = attachment;
  byId('verdict').textContent = error?.message ?? '';
  for (const type of ['video', 'audio'] as const)
    byId(`${type}-route`).textContent = route?.[type] ? ROUTES[route[type]] : '';
  sounds.hidden = audioTracks.length < 2;
  sounds.replaceChildren(
    ...audioTracks.map(({ id, label, language, enabled }) => new Option(label || language || id, id, false, enabled)),
  );
});
sounds.addEventListener('change', () => {
  for (const track of attachment.audioTracks) track.enabled = track.id === sounds.value;
});

function open(url: string): void {
  URL.revokeObjectURL(player.src);
  player.src = url;
  // A bad file shows its error in the panel.
  player.play().catch(() => {});
}

listenForSources({ openUrl: open, openFiles: ([file]) => file && open(URL.createObjectURL(file)) });
