// Keeps the choice of rendition to those that the decoder at hand can keep up with.
import type shaka from 'shaka-player/dist/shaka-player.hls-es2021.js';
import type { AdaptiveHost } from './host';

type Variant = shaka.extern.Variant;

/** 1080p at 30 frames a second, which WebAssembly decoders keep up with. */
const SMOOTH_PIXEL_RATE = 1920 * 1088 * 30;
/** For a playlist that states none. */
const USUAL_FRAME_RATE = 30;

/** The browser's opinion of its own decoder, or undefined where ours will do the work. */
async function askBrowser({ request }: AdaptiveHost, video: VideoConfiguration) {
  if (!('VideoDecoder' in globalThis) || request.element?.getAttribute('decoder')?.toLowerCase() === 'wasm') return;
  // WebCodecs does not care for the container, but a browser would deny a codec in MPEG-TS.
  const contentType = video.contentType.replace(/^[^;]*mp2t/i, 'video/mp4');
  const info = await navigator.mediaCapabilities
    ?.decodingInfo({ type: 'media-source', video: { ...video, contentType } })
    .catch(() => undefined);
  return info?.supported ? info : undefined;
}

/** Answers in place of `MediaCapabilities.decodingInfo`. */
export async function decodingInfo(
  host: AdaptiveHost,
  { audio, video, keySystemConfiguration }: MediaDecodingConfiguration,
): Promise<MediaCapabilitiesDecodingInfo> {
  const isOurs = [audio, video].every((track) => !track || host.byteStreamFormat(track.contentType));
  const supported = isOurs && !keySystemConfiguration;
  const answer = { supported, smooth: supported, powerEfficient: supported, keySystemAccess: null };
  if (!supported || !video) return answer;
  const browsers = await askBrowser(host, video);
  const smooth = browsers?.smooth ?? video.width * video.height * video.framerate <= SMOOTH_PIXEL_RATE;
  // Even the browser's software decoders cost less than ours, which is what `powerEfficient` stands for here.
  return { ...answer, smooth, powerEfficient: !!browsers };
}

const pixelsOf = ({ video }: Variant) => (video?.width ?? 0) * (video?.height ?? 0);

/** The library makes its first choice of an HLS variant before it has asked about any. */
function isSmooth(variant: Variant): boolean {
  if (variant.decodingInfos.length) return variant.decodingInfos.every(({ smooth }) => smooth);
  return pixelsOf(variant) * (variant.video?.frameRate ?? USUAL_FRAME_RATE) <= SMOOTH_PIXEL_RATE;
}

const isBrowsers = ({ decodingInfos }: Variant) => decodingInfos.some(({ powerEfficient }) => powerEfficient);
const codecOf = ({ video }: Variant) => video?.codecs.split('.')[0];

/**
 * The variants to switch among. They decode in real time, or if none does they are the smallest, since a stutter is
 * better than nothing. They also share one codec: the browser's before ours, and then the one with the largest picture.
 */
export function sustainable(variants: Variant[]): Variant[] {
  const smooth = variants.filter(isSmooth);
  const fewestPixels = Math.min(...variants.map(pixelsOf));
  const candidates = smooth.length ? smooth : variants.filter((variant) => pixelsOf(variant) === fewestPixels);
  const [best] = [...candidates].sort(
    (a, b) => +isBrowsers(b) - +isBrowsers(a) || pixelsOf(b) - pixelsOf(a) || a.bandwidth - b.bandwidth,
  );
  return candidates.filter((variant) => best && codecOf(variant) === codecOf(best));
}

/** The library's own choice by bandwidth, which also leaves a rendition that drops frames, among fewer candidates. */
export function createAbrManager({ abr }: typeof shaka): shaka.extern.AbrManager {
  return new (class extends abr.SimpleAbrManager {
    override setVariants(variants: Variant[], isLowLatency: boolean): boolean {
      return super.setVariants(sustainable(variants), isLowLatency);
    }
  })();
}
