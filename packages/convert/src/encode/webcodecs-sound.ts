// The browser's AAC and Opus encoders, for mono and stereo. WebCodecs does not define the order of more channels.
import { AAC_RATES, audioCodecString, audioSpecificConfig, withPreSkip } from '../audio-codecs';
import type { SoundEncoder } from './sound-encoder';
import type { SoundTarget } from './sound-target';
import { type Encoded, runEncoder } from './webcodecs';
import { interleaved } from './worker-encoder';

const PACKET_SAMPLES: Record<string, number> = { aac: 1024, opus: 960 };
const AAC_LOW_COMPLEXITY = 2;

/** In samples: the test signal's length, and the place and the width of its click. */
const [TEST_LENGTH, CLICK_AT, CLICK_WIDTH] = [12288, 4096, 4];

interface Calibration {
  priming: number;
  extradata: Uint8Array;
}

const calibrations = new Map<string, Calibration | undefined>();

/** Undefined where the browser has no such encoder, or its delay cannot be found. */
export async function openWebCodecsEncoder(
  target: SoundTarget,
  signal: AbortSignal,
): Promise<SoundEncoder | undefined> {
  const samples = PACKET_SAMPLES[target.codec];
  if (!samples || target.channels > 2 || !globalThis.AudioEncoder) return;
  const key = JSON.stringify(target);
  if (!calibrations.has(key)) {
    const found = await calibrate(target, signal).catch(() => undefined);
    signal.throwIfAborted();
    calibrations.set(key, found);
  }
  const calibration = calibrations.get(key);
  if (!calibration) return;
  // A flush need not push out what the encoder's delay still holds.
  const silence = new Float32Array((calibration.priming + samples) * target.channels);
  return {
    ...calibration,
    async *encode(chunks) {
      async function* padded() {
        yield* interleaved(chunks, target, signal);
        yield silence;
      }
      for await (const { data } of encodeFloats(target, padded(), signal)) yield { data, samples };
    },
  };
}

const configOf = (target: SoundTarget) => ({
  codec: audioCodecString(target),
  sampleRate: target.sampleRate,
  numberOfChannels: target.channels,
  bitrate: target.bitRate,
});

type Floats = Float32Array<ArrayBuffer>;

function encodeFloats(target: SoundTarget, inputs: AsyncIterable<Floats> | Floats[], signal: AbortSignal) {
  const { sampleRate, channels: numberOfChannels } = target;
  let position = 0;
  return runEncoder(
    (init) => {
      const encoder = new AudioEncoder(init);
      encoder.configure(configOf(target));
      return encoder;
    },
    inputs,
    (encoder, data) => {
      const numberOfFrames = data.length / numberOfChannels;
      const timestamp = Math.round((1e6 * position) / sampleRate);
      const sound = new AudioData({ format: 'f32', sampleRate, numberOfChannels, numberOfFrames, timestamp, data });
      position += numberOfFrames;
      try {
        encoder.encode(sound);
      } finally {
        sound.close();
      }
    },
    signal,
  );
}

/**
 * WebCodecs does not tell an encoder's delay, which for AAC depends on the operating system's encoder. So a click is
 * encoded and decoded again, to see how late it comes out.
 */
async function calibrate(target: SoundTarget, signal: AbortSignal): Promise<Calibration | undefined> {
  if (!(await AudioEncoder.isConfigSupported(configOf(target))).supported) return;
  const click = Float32Array.from({ length: TEST_LENGTH * target.channels }, (_, index) => {
    const distance = (Math.floor(index / target.channels) - CLICK_AT) / CLICK_WIDTH;
    return 0.8 * Math.exp(-(distance ** 2));
  });
  const packets: Encoded[] = [];
  for await (const packet of encodeFloats(target, [click], signal)) packets.push(packet);
  const head = packets[0]?.description;
  // For AAC there is only one right configuration, whatever form the browser gives it in.
  const description =
    target.codec === 'aac'
      ? audioSpecificConfig(AAC_LOW_COMPLEXITY, AAC_RATES.indexOf(target.sampleRate), target.channels)
      : head && withPreSkip(head, 0);
  if (!description) return;
  const sound = await decode({ ...configOf(target), description }, packets);
  const priming = sound.indexOf(Math.max(...sound)) - CLICK_AT;
  // A decoder that drops samples by itself would hide part of the delay.
  if (priming < 0 || sound.length !== packets.length * (PACKET_SAMPLES[target.codec] as number)) return;
  return { priming, extradata: target.codec === 'opus' ? withPreSkip(description, priming) : description };
}

/** The samples of the first channel. */
async function decode(config: AudioDecoderConfig, packets: Encoded[]): Promise<number[]> {
  const samples: number[] = [];
  const decoder = new AudioDecoder({
    output(sound) {
      const plane = new Float32Array(sound.numberOfFrames);
      sound.copyTo(plane, { planeIndex: 0, format: 'f32-planar' });
      sound.close();
      samples.push(...plane);
    },
    // The flush rejects too.
    error() {},
  });
  decoder.configure(config);
  for (const { data, timestamp } of packets) decoder.decode(new EncodedAudioChunk({ type: 'key', timestamp, data }));
  await decoder.flush();
  decoder.close();
  return samples;
}
