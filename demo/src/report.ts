// The panel beside the player.
import type { AnyVideoElement, TrackReport } from '../../packages/player/src/elements';
import { tryNatively } from './native-probe';
import { byId, create } from './page';

const DECODERS = { webcodecs: 'WebCodecs', wasm: 'WebAssembly', ffmpeg: 'ffmpeg.wasm', native: 'Browser' };

const VERDICTS = {
  refused: "This browser's own <video> refuses it.",
  'no-picture': "This browser's own <video> plays it without its picture.",
  'no-sound': "This browser's own <video> plays it without its sound.",
  plays: "This browser's own <video> can open it too.",
};

/** The usual spelling, where it is not FFmpeg's name in capitals. */
const NAMES: Record<string, string> = {
  matroska: 'Matroska',
  mov: 'MP4 / MOV',
  mpegts: 'MPEG-TS',
  mpeg: 'MPEG-PS',
  ogg: 'Ogg',
  h264: 'H.264',
  mpeg1video: 'MPEG-1',
  mpeg2video: 'MPEG-2',
  mpeg4: 'MPEG-4',
  prores: 'ProRes',
  theora: 'Theora',
  ac3: 'AC-3',
  eac3: 'E-AC-3',
  truehd: 'TrueHD',
  opus: 'Opus',
  vorbis: 'Vorbis',
  subrip: 'SubRip',
  webvtt: 'WebVTT',
  hdmv_pgs_subtitle: 'PGS',
  dvd_subtitle: 'VobSub',
  dvb_subtitle: 'DVB',
};

function usualName(ffmpegNames: string): string {
  const [name = ''] = ffmpegNames.split(',');
  return NAMES[name] ?? name.toUpperCase();
}

function trackRow(track: TrackReport): HTMLElement {
  const facts = [
    track.width && `${track.width}×${track.height}`,
    track.frameRate && `${Number(track.frameRate.toFixed(3))} fps`,
    track.sampleRate && `${track.sampleRate / 1000} kHz`,
    track.channels && `${track.channels} ch`,
    track.language,
    track.label,
  ];
  const text = create('div', { textContent: `${usualName(track.codec)} ${track.type}` });
  text.append(create('small', { textContent: facts.filter(Boolean).join(' · ') }));
  const row = create('li', {});
  row.append(text);
  if (track.decoder) row.append(create('span', { className: 'decoder', textContent: DECODERS[track.decoder] }));
  return row;
}

export function showReport(player: AnyVideoElement): void {
  let shown = '';
  const update = () => {
    const info = player.mediaInfo;
    if (JSON.stringify(info) === shown) return;
    shown = JSON.stringify(info);
    byId('container').textContent = usualName(info?.container ?? '') || '–';
    const list = byId('tracks');
    list.replaceChildren(...(info?.tracks ?? []).map(trackRow));
    // A list that scrolls must be reachable by keyboard.
    list.tabIndex = list.scrollHeight > list.clientHeight ? 0 : -1;
  };
  for (const type of ['emptied', 'loadedmetadata', 'loadeddata', 'canplay', 'timeupdate'])
    player.addEventListener(type, update);
  update();

  const verdict = byId('verdict');
  const say = (text: string, refused = false) => {
    verdict.textContent = text;
    verdict.toggleAttribute('data-refused', refused);
  };
  player.addEventListener('loadstart', () => say('Opening…'));
  player.addEventListener('error', () => say(player.error?.message ?? '', true));
  player.addEventListener('loadedmetadata', async () => {
    const { currentSrc, videoTracks, audioTracks } = player;
    const result = await tryNatively(currentSrc, { video: videoTracks.length > 0, audio: audioTracks.length > 0 });
    if (player.currentSrc === currentSrc && !player.error) say(VERDICTS[result], result !== 'plays');
  });
}
