// The data that crosses this package's boundaries. Times are seconds on the media timeline.

export type DecoderChoice = 'auto' | 'webcodecs' | 'wasm';

/**
 * Why a track has its decoder. With 'requested' the `decoder` option allowed no other, and with 'supported' the
 * browser's own was free to take it. The rest say why that was passed over:
 * - 'unsupported': the browser cannot decode the track;
 * - 'alpha': it would drop the alpha plane;
 * - 'dolby-vision': it would drop the metadata without which profile 5 has the wrong colours;
 * - 'browser-bug': it is known to get such a track wrong;
 * - 'open-key-frame': it cannot start at this key frame, and returns at one that it can;
 * - 'failed': it failed, and returns at a later key frame or the next seek;
 * - 'failed-repeatedly': it has been given up for this track.
 */
export type DecoderReason =
  | 'requested'
  | 'supported'
  | 'unsupported'
  | 'alpha'
  | 'dolby-vision'
  | 'browser-bug'
  | 'open-key-frame'
  | 'failed'
  | 'failed-repeatedly';

export type Ranges = Array<[start: number, end: number]>;

/** Code points of ITU-T H.273, which FFmpeg's enums share; 2 is unspecified. */
export interface ColorInfo {
  matrix: number;
  primaries: number;
  transfer: number;
  fullRange: boolean;
  /** On a picture of Dolby Vision profile 5. It takes the place of the matrix and range, and yields PQ in BT.2020. */
  dolbyVision?: DolbyVision;
}

/** How one Dolby Vision picture's samples become light. Matrices are 3 by 3, row by row. */
export interface DolbyVision {
  /**
   * Each component's reshaping, in pieces. For samples a, b and c as fractions of 2 to the bit depth, a piece gives its
   * constant, plus its 21 gains times a, b, c, ab, ac, bc and abc, then their squares, and then their cubes.
   */
  curves: Array<Array<{ from: number; to: number; constant: number; gains: number[] }>>;
  /** Taken from the reshaped components before `toNonlinear`. */
  offset: number[];
  /** Gives three PQ signals. */
  toNonlinear: number[];
  /** From the light of those signals to LMS without crosstalk. */
  toLms: number[];
}

/** What a decoder needs to open. Zero or absent means unknown. */
export interface CodecConfig {
  /** FFmpeg's codec descriptor name: 'h264', 'ac3', 'hdmv_pgs_subtitle'; 'unknown' where it has none. */
  codec: string;
  /** In the layout that FFmpeg's decoder takes: avcC, hvcC, OpusHead, laced Vorbis headers and so on. */
  extradata?: Uint8Array;
  codecTag?: number;
  profile?: number;
  bitRate?: number;
  bitsPerCodedSample?: number;
  width?: number;
  height?: number;
  sampleRate?: number;
  channels?: number;
  /** FFmpeg's AV_CH_* bits, whose low 18 are those of WAVEFORMATEXTENSIBLE. */
  channelMask?: number;
  blockAlign?: number;
}

interface TrackBase {
  /** Unique within the media. */
  id: number;
  config: CodecConfig;
  label: string;
  /** BCP 47, or ''. */
  language: string;
  /** The HTML track kind: 'main', 'commentary', 'subtitles' and so on. */
  kind: string;
  /** The track of its type that plays unless another is chosen. */
  isDefault: boolean;
}

export interface VideoTrackInfo extends TrackBase {
  type: 'video';
  /** After cropping, pixel aspect and rotation. */
  displayWidth: number;
  displayHeight: number;
  /** What the container states; 0 leaves it to the bitstream. */
  pixelAspect: number;
  /** Clockwise degrees, applied after `mirrored`. */
  rotation: 0 | 90 | 180 | 270;
  /** Left and right are swapped. */
  mirrored: boolean;
  /** What the container crops from the decoded picture. */
  crop?: { left: number; top: number; right: number; bottom: number };
  color?: ColorInfo;
  /** Nominal; 0 when unknown. */
  frameRate: number;
  /** Packets carry a second bitstream with the alpha plane. */
  hasAlpha?: boolean;
  /** Its first pictures carry CEA-608 or CEA-708 closed captions, or their padding. */
  hasCaptions?: boolean;
  interlaced?: boolean;
  bottomFieldFirst?: boolean;
}

export interface AudioTrackInfo extends TrackBase {
  type: 'audio';
}

export interface SubtitleTrackInfo extends TrackBase {
  type: 'subtitle';
  /** It translates only signs and foreign speech, and is meant to show even when subtitles are off. */
  isForced?: boolean;
}

export type TrackInfo = VideoTrackInfo | AudioTrackInfo | SubtitleTrackInfo;

export interface Attachment {
  name: string;
  mimeType: string;
  data: Uint8Array;
}

export interface MediaInfo {
  /** FFmpeg's name for the container. */
  container: string;
  /** Infinity while unknown or unbounded. */
  duration: number;
  tracks: TrackInfo[];
  chapters: Array<{ start: number; end: number; title: string }>;
  /** With lower-case keys: title, artist, album and so on. */
  tags: Record<string, string>;
  /** The file is shorter than its header says, as after a broken download. */
  isIncomplete?: boolean;
  coverArt?: Attachment;
  fonts: Attachment[];
}

/** One compressed frame, in decode order. */
export interface Packet {
  data: Uint8Array;
  /** When it is shown. May be negative, for what only primes a decoder. */
  time: number;
  /** 0 when unknown. */
  duration: number;
  key: boolean;
  /** The container has decode times only, so `time` is one: pictures take these times in the order they come out. */
  timeIsDecodeOrder?: boolean;
  /** Decode it, but do not present the result. */
  discard?: boolean;
  /** Seconds of sound to drop from the decoded start and end. */
  trimStart?: number;
  trimEnd?: number;
  /** Replaces the track's configuration from this packet on. */
  config?: CodecConfig;
  /** The bitstream of the alpha plane. */
  alpha?: Uint8Array;
  palette?: Uint8Array;
  /** WebVTT cue settings. */
  settings?: string;
}

export interface Plane {
  data: Uint8Array;
  /** Bytes from one row to the next. */
  stride: number;
}

export interface PlanarPixels {
  /** 'yuv' and 'gbr' have three planes and 'gray' one, each with an optional last for alpha; 'rgba' is packed. */
  layout: 'yuv' | 'gbr' | 'gray' | 'rgba';
  /** Above 8, samples are the low bits of little-endian 16-bit words. */
  bitDepth: number;
  /** Log2 of the subsampling; a chroma plane's size rounds up. */
  chromaShiftX: number;
  chromaShiftY: number;
  planes: Plane[];
}

/** A decoded picture. Its owner must close it, after which its pixels are gone. */
export interface Picture {
  readonly time: number;
  readonly duration: number;
  /** The visible size of `pixels`. */
  readonly width: number;
  readonly height: number;
  /** After pixel aspect and rotation. */
  readonly displayWidth: number;
  readonly displayHeight: number;
  /** Clockwise degrees, applied after `mirrored`. */
  readonly rotation: 0 | 90 | 180 | 270;
  readonly mirrored: boolean;
  readonly color: ColorInfo;
  readonly scan: 'progressive' | 'top-first' | 'bottom-first';
  /** In playback, `pixels` have been scaled down towards the size on the screen. @internal */
  readonly isScaledDown?: boolean;
  readonly pixels: PlanarPixels | VideoFrame;
  close(): void;
}

export interface AudioChunk {
  readonly time: number;
  readonly sampleRate: number;
  /** One array a channel, in the order of the mask's bits. */
  readonly channels: Float32Array[];
  /** FFmpeg's AV_CH_* bits; 0 for the usual layout of that many channels. */
  readonly channelMask: number;
}
