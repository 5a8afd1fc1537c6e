// Where a browser's WebCodecs says that it supports a configuration, and then gets it wrong.

/** Safari and every browser on iOS. Chromium's user agent names AppleWebKit too, but stays at version 537. */
const isWebKit = () => /AppleWebKit\/6/.test(navigator.userAgent);

/** The highest rate of an HE-AAC core, to which spectral band replication adds the upper half of the spectrum. */
const HIGHEST_CORE_RATE = 24000;

/**
 * What the browser's AudioDecoder would do to such sound: it 'crashes' the page, or 'degrades' the sound.
 *
 * WebKit on GStreamer, as of WebKitGTK 2.50, corrupts its heap when a mono AudioData is copied. Safari 26 crashes on AAC
 * with more than two channels (WebKit bugs 302521 and 308322). It also converts all output to the rate and channels that
 * it was configured with (`InternalAudioDecoderCocoa::initialize`). ADTS headers state only those of HE-AAC's core, and
 * may change them at any frame, and nothing outside the frames tells a core from plain AAC at a low rate.
 */
export function audioDecoderFault(config: AudioDecoderConfig): 'crashes' | 'degrades' | undefined {
  if (!isWebKit()) return;
  const { codec, description, sampleRate, numberOfChannels } = config;
  const isAac = codec.startsWith('mp4a.40.');
  if (/Linux/.test(navigator.platform) || (isAac && numberOfChannels > 2)) return 'crashes';
  const mayBeHighEfficiency = !description || sampleRate <= HIGHEST_CORE_RATE || /\.(5|29)$/.test(codec);
  return isAac && mayBeHighEfficiency ? 'degrades' : undefined;
}

/**
 * Whether the browser's VideoDecoder may give the pictures of such a stream in the order that they were decoded.
 *
 * WebKit does not go by the bitstream's picture order. It sorts by the chunks' timestamps, and only as far as the depth
 * that it has read from the configuration, which it may get wrong (WebKit bugs 263901 and 287516). H.264's Baseline
 * profile, 0x42, has no B-frames.
 */
export const mayNotReorder = ({ codec }: VideoDecoderConfig): boolean =>
  isWebKit() && /^(avc1\.(?!42)|hvc1|hev1)/.test(codec);
