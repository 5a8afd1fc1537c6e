// The adapter for Video.js 8. The types name only what is used of it, so that it need not be installed.
import { attach, attachAll } from '../attach';
import type { AttachedAudioTrack, AttachOptions } from '../types';

interface VideoJsAudioTracks extends ArrayLike<{ enabled: boolean }> {
  addTrack(track: unknown): void;
  removeTrack(track: unknown): void;
  addEventListener(type: 'change', listener: () => void): void;
}

interface VideoJsPlayer {
  el(): Element;
  audioTracks(): VideoJsAudioTracks;
  ready(listener: () => void): void;
  on(type: string, listener: () => void): void;
}

interface VideoJs {
  hook(type: 'setup', listener: (player: VideoJsPlayer) => void): void;
  getTech(name: 'Html5'): { registerSourceHandler(handler: object): void };
  AudioTrack: new (options: AttachedAudioTrack) => { enabled: boolean };
}

/** Attaches every Video.js player that is made from now on. Pass it the `videojs` function. */
export function attachVideoJs(library: object, options?: AttachOptions): void {
  const videojs = library as VideoJs;
  // Handlers are asked in order, so this one gets only what Video.js would have refused.
  videojs.getTech('Html5').registerSourceHandler({
    canPlayType: () => 'maybe',
    canHandleSource: () => 'maybe',
    handleSource: ({ src }: { src: string }, tech: { setSrc(src: string): void }) => void tech.setSrc(src),
  });
  videojs.hook('setup', (player) => {
    const { detach } = attachAll(player.el(), options);
    player.on('dispose', detach);
    player.ready(() => listAudioTracks(videojs, player, options));
  });
}

function listAudioTracks(videojs: VideoJs, player: VideoJsPlayer, options: AttachOptions | undefined): void {
  const element = player.el().querySelector<HTMLMediaElement>('video,audio');
  if (!element) return;
  const attachment = attach(element, options);
  const list = player.audioTracks();
  const twins = new Map<AttachedAudioTrack, { enabled: boolean }>();
  const update = () => {
    // Safari lists the tracks of a file that it plays by itself.
    const isListed = 'audioTracks' in element && attachment.route?.audio === 'native';
    const tracks = isListed ? [] : attachment.audioTracks;
    for (const [track, twin] of twins) if (!tracks.includes(track) && twins.delete(track)) list.removeTrack(twin);
    for (const track of tracks) {
      const twin = twins.get(track) ?? new videojs.AudioTrack({ ...track, label: track.label || track.language });
      if (!twins.has(track)) list.addTrack(twins.set(track, twin).get(track));
      if (track.enabled) twin.enabled = true;
    }
  };
  list.addEventListener('change', () => {
    for (const [track, { enabled }] of twins) track.enabled = enabled;
  });
  attachment.addEventListener('change', update);
  update();
}
