import { concat } from '@anyvideo/runtime';
import { colorSpaceOf } from '../codecs/color-space';
import { findSps, videoDecoderConfig } from '../codecs/webcodecs-config';
import type { CodecConfig, Packet, VideoTrackInfo } from '../types';
import type { PictureDecoder, RawPicture } from './decoder';
import { frameColor } from './frame-color';
import { WebCodecsQueue } from './webcodecs-queue';

/** Decodes video with the browser's VideoDecoder. */
class WebCodecsPictureDecoder
  extends WebCodecsQueue<VideoDecoderConfig, EncodedVideoChunk, VideoFrame, RawPicture>
  implements PictureDecoder
{
  skipNonReference = false;

  constructor(
    config: VideoDecoderConfig,
    private readonly source: CodecConfig,
    private readonly track: VideoTrackInfo,
    private readonly isAnnexB = !config.description && /^(h264|hevc)$/.test(source.codec),
  ) {
    super(VideoDecoder, config, 2);
  }

  decode(packet: Packet): Promise<RawPicture[]> {
    return this.send(
      () =>
        new EncodedVideoChunk({
          type: packet.key ? 'key' : 'delta',
          timestamp: Math.round(packet.time * 1e6),
          duration: Math.round(packet.duration * 1e6),
          data: packet.key && this.isAnnexB ? this.#withParameterSets(packet.data) : packet.data,
        }),
    );
  }

  protected convert(frame: VideoFrame): RawPicture {
    const { width, height } = frame.visibleRect ?? { width: frame.codedWidth, height: frame.codedHeight };
    return {
      time: frame.timestamp / 1e6,
      duration: (frame.duration ?? 0) / 1e6,
      width,
      height,
      pixelAspect: frame.displayWidth / width / (frame.displayHeight / height),
      color: frameColor(frame, this.track),
      // WebCodecs does not tell the field order, and nearly all interlaced H.264 has the top one first.
      scan: this.track.interlaced ? 'top-first' : 'progressive',
      pixels: frame,
      release: () => frame.close(),
    };
  }

  protected dispose(picture: RawPicture): void {
    picture.release();
  }

  /** Some streams send their parameter sets only once, but a decoder that starts at a later key frame needs them too. */
  #withParameterSets(data: Uint8Array): Uint8Array {
    const { codec, extradata } = this.source;
    if (!extradata || findSps(codec, data.subarray(0, 4096))) return data;
    return concat([extradata, data]);
  }
}

/** Undefined where the browser cannot decode the track. */
export async function openWebCodecsPictureDecoder(
  track: VideoTrackInfo,
  source: CodecConfig,
  keyFrame: Packet,
  lowLatency: boolean,
): Promise<PictureDecoder | undefined> {
  const basic = typeof VideoDecoder === 'undefined' ? undefined : videoDecoderConfig(source, keyFrame.data);
  if (!basic) return;
  // Chromium calls an untagged stream BT.709 at any size. Tags in the bitstream still win over this guess.
  const isSd = (source.width || Infinity) < 1280 && (source.height ?? 0) <= 576;
  const guess = isSd ? { matrix: 6, primaries: 6, transfer: 6, fullRange: !!track.color?.fullRange } : undefined;
  const colorSpace = colorSpaceOf(track.color) ?? colorSpaceOf(guess);
  const config = { ...basic, colorSpace, optimizeForLatency: lowLatency };
  const { supported } = await VideoDecoder.isConfigSupported(config).catch(() => ({ supported: false }));
  return supported ? new WebCodecsPictureDecoder(config, source, track) : undefined;
}
