import type { AudioTrackInfo, CodecConfig, VideoTrackInfo } from '@anyvideo/wasm-decoder';
import { displaySize, toBcp47 } from '@anyvideo/wasm-decoder/internal';

interface Naming {
  id: number;
  label?: string;
  /** BCP 47 or ISO 639-2. */
  language?: string;
}

type Appearance = Partial<Pick<VideoTrackInfo, 'pixelAspect' | 'rotation' | 'color' | 'frameRate' | 'hasAlpha'>>;

/** These state their pixel aspect themselves, and so keep it right across a change of quality. */
const ASPECT_IN_BITSTREAM = new Set(['h264', 'hevc', 'vvc', 'mpeg2video']);

const describe = ({ id, label = '', language }: Naming, config: CodecConfig) => ({
  id,
  config,
  label,
  language: toBcp47(language),
  kind: 'main',
  isDefault: false,
});

export const audioTrack = (naming: Naming, config: CodecConfig): AudioTrackInfo => ({
  type: 'audio',
  ...describe(naming, config),
});

export function videoTrack(naming: Naming, config: CodecConfig, appearance: Appearance = {}): VideoTrackInfo {
  const { rotation = 0, frameRate = 0, color, hasAlpha } = appearance;
  const stated = appearance.pixelAspect ?? 0;
  const pixelAspect = Number.isFinite(stated) ? stated : 0;
  return {
    type: 'video',
    ...describe(naming, config),
    ...displaySize(config.width ?? 0, config.height ?? 0, pixelAspect, rotation),
    pixelAspect: ASPECT_IN_BITSTREAM.has(config.codec) ? 0 : pixelAspect,
    rotation,
    mirrored: false,
    frameRate,
    color,
    hasAlpha,
  };
}
