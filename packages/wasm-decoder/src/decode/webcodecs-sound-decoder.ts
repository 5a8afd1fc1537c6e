import { audioDecoderConfig } from '../codecs/webcodecs-config';
import type { AudioChunk, CodecConfig, Packet } from '../types';
import type { SoundDecoder } from './decoder';
import { WebCodecsQueue } from './webcodecs-queue';

/** More packets than this without output mean that outputs and packets do not pair up. */
const MAX_UNANSWERED = 64;

/**
 * Decodes audio with the browser's AudioDecoder. Browsers stamp their output by counting samples, which hides gaps, so
 * each output takes its packet's time instead.
 */
class WebCodecsSoundDecoder
  extends WebCodecsQueue<AudioDecoderConfig, EncodedAudioChunk, AudioData, AudioChunk>
  implements SoundDecoder
{
  #times: number[] = [];
  #end = 0;
  #sent = 0;

  constructor(
    config: AudioDecoderConfig,
    /** The first Vorbis block has no output at all. */
    private readonly silentPackets = config.codec === 'vorbis' ? 1 : 0,
  ) {
    super(AudioDecoder, config, 8);
  }

  decode({ time, data }: Packet): Promise<AudioChunk[]> {
    if (this.#sent++ >= this.silentPackets) this.#times.push(time);
    if (this.#times.length > MAX_UNANSWERED) this.fail('it gives no sound');
    // Rising timestamps of our own keep the browser from trimming what it takes for priming or overlap.
    return this.send(() => new EncodedAudioChunk({ type: 'key', timestamp: this.#sent * 20_000, data }));
  }

  override reset(): void {
    super.reset();
    this.#times = [];
    this.#sent = 0;
  }

  protected convert(audio: AudioData): AudioChunk {
    const channels = Array.from({ length: audio.numberOfChannels }, (_, planeIndex) => {
      const samples = new Float32Array(audio.numberOfFrames);
      audio.copyTo(samples, { planeIndex, format: 'f32-planar' });
      return samples;
    });
    const { sampleRate, numberOfFrames } = audio;
    audio.close();
    const time = this.#times.shift() ?? this.#end;
    this.#end = time + numberOfFrames / sampleRate;
    return { time, sampleRate, channels, channelMask: 0 };
  }

  protected dispose(): void {}
}

/** In WebKit on GStreamer, as of WebKitGTK 2.50, copying from a mono AudioData corrupts the heap and ends the page. */
const isUsable = () =>
  typeof AudioDecoder !== 'undefined' &&
  !(/AppleWebKit\/6/.test(navigator.userAgent) && /Linux/.test(navigator.platform));

/** Undefined where the browser cannot decode the track. */
export async function openWebCodecsSoundDecoder(source: CodecConfig, first: Packet): Promise<SoundDecoder | undefined> {
  const config = isUsable() ? audioDecoderConfig(source, first.data) : undefined;
  if (!config) return;
  const { supported } = await AudioDecoder.isConfigSupported(config).catch(() => ({ supported: false }));
  return supported ? new WebCodecsSoundDecoder(config) : undefined;
}
