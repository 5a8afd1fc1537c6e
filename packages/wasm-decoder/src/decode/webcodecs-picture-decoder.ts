import { checkPictureSize, concat, mayNotReorder } from '@anyvideo/runtime';
import { isDolbyVisionProfile5 } from '../codecs/dolby-vision';
import { roleOf, unitsOf } from '../codecs/units';
import { colorSpaceFor, findSps, videoDecoderConfig } from '../codecs/webcodecs-config';
import type { CodecConfig, DecoderReason, Packet, VideoTrackInfo } from '../types';
import type { PictureDecoder, RawPicture } from './decoder';
import { frameColor } from './frame-color';
import { type Pacing, WebCodecsQueue } from './webcodecs-queue';
import { ReorderBuffer } from './webcodecs-reorder';

export interface WebCodecsPictureOptions extends Pick<Pacing, 'isAwaited'> {
  lowLatency: boolean;
  /** No other decoder may be used, so this one is, even where another would do better. */
  isRequested: boolean;
}

/** Whether nothing else needs the packet. Only H.264 says so in a picture's first byte, by a nal_ref_idc of 0. */
function isDisposable(config: CodecConfig, { data }: Packet): boolean {
  if (config.codec !== 'h264') return false;
  const { headers, picture } = unitsOf(config, data);
  return picture?.[0] === 1 && !headers.some((unit) => roleOf('h264', unit));
}

/** Decodes video with the browser's VideoDecoder. */
class WebCodecsPictureDecoder
  extends WebCodecsQueue<VideoDecoderConfig, EncodedVideoChunk, VideoFrame, RawPicture>
  implements PictureDecoder
{
  skipNonReference = false;
  readonly #reorder: ReorderBuffer<RawPicture> | undefined;

  constructor(
    config: VideoDecoderConfig,
    private readonly source: CodecConfig,
    private readonly track: VideoTrackInfo,
    isAwaited: Pacing['isAwaited'],
    private readonly isAnnexB = !config.description && /^(h264|hevc)$/.test(source.codec),
  ) {
    super(VideoDecoder, config, { depth: 2, firstPatience: 0.05, isAwaited });
    if (mayNotReorder(config)) this.#reorder = new ReorderBuffer();
  }

  decode(packet: Packet): Promise<RawPicture[]> | RawPicture[] {
    // WebCodecs has no way to skip, so the packet is kept from it. Fields would have to be left out in pairs.
    if (this.skipNonReference && !this.track.interlaced && isDisposable(this.source, packet)) return this.take();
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

  override async drain(): Promise<RawPicture[]> {
    return [...(await super.drain()), ...(this.#reorder?.flush() ?? [])];
  }

  override reset(): void {
    super.reset();
    this.#dropHeld();
  }

  override close(): void {
    super.close();
    this.#dropHeld();
  }

  protected convert(frame: VideoFrame): RawPicture[] {
    const { width, height } = frame.visibleRect ?? { width: frame.codedWidth, height: frame.codedHeight };
    try {
      checkPictureSize({ width, height });
    } catch (error) {
      frame.close();
      throw error;
    }
    const picture: RawPicture = {
      time: frame.timestamp / 1e6,
      duration: (frame.duration ?? 0) / 1e6,
      width,
      height,
      pixelAspect: frame.displayWidth / width / (frame.displayHeight / height),
      color: frameColor(frame, this.track),
      // WebCodecs does not tell the field order, so the track's is taken to hold throughout.
      scan: !this.track.interlaced ? 'progressive' : this.track.bottomFieldFirst ? 'bottom-first' : 'top-first',
      pixels: frame,
      release: () => frame.close(),
    };
    return this.#reorder?.add(picture) ?? [picture];
  }

  protected dispose(picture: RawPicture): void {
    picture.release();
  }

  #dropHeld(): void {
    for (const picture of this.#reorder?.flush() ?? []) picture.release();
  }

  /** Some streams send their parameter sets only once, but a decoder that starts at a later key frame needs them too. */
  #withParameterSets(data: Uint8Array): Uint8Array {
    const { codec, extradata } = this.source;
    if (!extradata || findSps(codec, data.subarray(0, 4096))) return data;
    return concat([extradata, data]);
  }
}

/** Gives the reason where the browser's decoder is not to be used. */
export async function openWebCodecsPictureDecoder(
  track: VideoTrackInfo,
  source: CodecConfig,
  keyFrame: Packet,
  { lowLatency, isRequested, isAwaited }: WebCodecsPictureOptions,
): Promise<PictureDecoder | DecoderReason> {
  if (!isRequested && isDolbyVisionProfile5(source, keyFrame.data)) return 'dolby-vision';
  const basic = typeof VideoDecoder === 'undefined' ? undefined : videoDecoderConfig(source, keyFrame.data);
  if (!basic) return 'unsupported';
  if (track.hasAlpha && !isRequested) return 'alpha';
  // Times in decode order cannot put the pictures in order, if the browser does not.
  if (keyFrame.timeIsDecodeOrder && mayNotReorder(basic) && !isRequested) return 'browser-bug';
  const colorSpace = colorSpaceFor(source, keyFrame.data, track.color);
  const config = { ...basic, colorSpace, optimizeForLatency: lowLatency };
  const { supported } = await VideoDecoder.isConfigSupported(config).catch(() => ({ supported: false }));
  return supported ? new WebCodecsPictureDecoder(config, source, track, isAwaited) : 'unsupported';
}

/** In H.264 and HEVC only an IDR picture, or HEVC's BLA, is sure to have no later picture that looks behind it. */
export function isClosedKeyFrame(config: CodecConfig, { data }: Packet): boolean {
  if (config.codec !== 'h264' && config.codec !== 'hevc') return true;
  const [header = 0] = unitsOf(config, data).picture ?? [];
  return config.codec === 'h264' ? (header & 31) === 5 : header >> 1 >= 16 && header >> 1 <= 20;
}
