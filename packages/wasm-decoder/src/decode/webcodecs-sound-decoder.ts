import { audioDecoderFault } from '@anyvideo/runtime';
import { audioDecoderConfig } from '../codecs/webcodecs-config';
import type { AudioChunk, CodecConfig, DecoderReason, Packet } from '../types';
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
    // Each output is copied and closed at once, so the page never holds this decoder up.
    super(AudioDecoder, config, { depth: 8, firstPatience: 1, isAwaited: () => true });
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

  protected convert(audio: AudioData): AudioChunk[] {
    const channels = Array.from({ length: audio.numberOfChannels }, (_, planeIndex) => {
      const samples = new Float32Array(audio.numberOfFrames);
      audio.copyTo(samples, { planeIndex, format: 'f32-planar' });
      return samples;
    });
    const { sampleRate, numberOfFrames } = audio;
    audio.close();
    const time = this.#times.shift() ?? this.#end;
    this.#end = time + numberOfFrames / sampleRate;
    return [{ time, sampleRate, channels, channelMask: 0 }];
  }

  protected dispose(): void {}
}

/** Gives the reason where the browser's decoder is not to be used. `isRequested` says that no other may be. */
export async function openWebCodecsSoundDecoder(
  source: CodecConfig,
  first: Packet,
  isRequested: boolean,
): Promise<SoundDecoder | DecoderReason> {
  const config = typeof AudioDecoder === 'undefined' ? undefined : audioDecoderConfig(source, first.data);
  if (!config) return 'unsupported';
  const fault = audioDecoderFault(config);
  if (fault === 'crashes' || (fault && !isRequested)) return 'browser-bug';
  const { supported } = await AudioDecoder.isConfigSupported(config).catch(() => ({ supported: false }));
  return supported ? new WebCodecsSoundDecoder(config) : 'unsupported';
}
