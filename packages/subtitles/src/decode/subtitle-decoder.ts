import { AnyVideoError } from '@anyvideo/runtime';
import type { MediaInfo, SubtitleTrackInfo } from '@anyvideo/wasm-decoder';
import { Cea708Screen } from '../captions/cea708';
import { screenDecoder } from '../captions/screen-decoder';
import { TeletextScreen } from '../captions/teletext';
import type { Subtitle, SubtitleBitmap } from '../types';
import { mp4TextDecoder } from './mp4-text';
import { textFormatOf } from './text-packets';
import type { SubtitleDecoder } from './types';
import { loadDecoders, startDecoder } from './workers';

const WASM_CODECS = ['hdmv_pgs_subtitle', 'dvd_subtitle', 'dvb_subtitle', 'mov_text', 'eia_608'];

const DVD_PLANE = { width: 720, height: 576 };

/**
 * Gives a size to a bitmap's plane where the stream states none. It is the first that holds every sprite: the track's
 * size in the container, the video's, or else a DVD's, since the video may have been scaled down.
 */
function completePlane(bitmap: SubtitleBitmap, track: SubtitleTrackInfo, info: Pick<MediaInfo, 'tracks'>): void {
  if (bitmap.width && bitmap.height) return;
  const holdsAll = ({ width = 0, height = 0 }) =>
    bitmap.sprites.every((sprite) => sprite.x + sprite.width <= width && sprite.y + sprite.height <= height);
  const planes = [track, ...info.tracks.filter(({ type }) => type === 'video')].map(({ config }) => config);
  const { width, height } = planes.find(holdsAll) ?? DVD_PLANE;
  Object.assign(bitmap, { width, height });
}

/**
 * Text formats are read on the spot, and the others by FFmpeg in a worker. Throws for a format that neither reads. Pass
 * `workers` to start that worker in another way.
 */
export function openSubtitleDecoder(
  track: SubtitleTrackInfo,
  info: Pick<MediaInfo, 'tracks'>,
  workers = { startDecoder, loadDecoders },
): SubtitleDecoder {
  const format = textFormatOf(track);
  if (format) {
    return {
      ...format,
      replaces: false,
      reset: async () => {},
      decode: async (packet) => format.read(packet),
      close() {},
    };
  }
  const { config } = track;
  if (config.codec === 'eia_708') return screenDecoder(() => new Cea708Screen());
  if (config.codec === 'dvb_teletext') return screenDecoder(() => new TeletextScreen(config.extradata));
  if (config.codec === 'wvtt' || config.codec === 'ttml') return mp4TextDecoder(config.codec);
  if (!WASM_CODECS.includes(config.codec)) {
    throw new AnyVideoError('unsupported-codec', `The subtitle format "${config.codec}" is not supported`);
  }
  const worker = workers.startDecoder();
  let loaded: Promise<void> | undefined;
  return {
    replaces: true,
    async reset() {
      loaded ??= workers.loadDecoders().then((module) => worker.call((remote) => remote.load(module)));
      await loaded;
      await worker.call((remote) => remote.open(config));
    },
    async decode(packet) {
      const subtitle = await worker.call<Subtitle | null>((remote) => remote.decode(packet));
      if (subtitle?.bitmap) completePlane(subtitle.bitmap, track, info);
      return subtitle;
    },
    close: () => worker.close(),
  };
}
