// The one table of how containers differ. Demuxing and seeking ask for a trait, and never for a container's name.

export interface ContainerTraits {
  /** There is no header, so FFmpeg recognises the format by finding a few sync codes anywhere in the file. */
  headerless: boolean;
  /** What a headerless file must begin with, where its sync code is so short that it turns up in any data. */
  firstBytes?: number[];
  /** Private options of FFmpeg's demuxer, as `key=value:key=value`. */
  demuxerOptions: string;
  /** The track types that the file's first bytes promise. Probing goes on for longer if one has not appeared. */
  promisedTracks(head: Uint8Array): string[];
  /** The header may list tracks of which no packet is ever sent. */
  listsAbsentTracks: boolean;
  /** The file's tags are stored on a track. */
  tagsOnTrack: boolean;
  /** With fewer pictures than this the file is a still image. Infinity for a format of nothing but still images. */
  leastPictures: number;

  /**
   * What the timestamps of video mean. With 'decode-order', the presentation times that FFmpeg makes up are ignored.
   * With 'none', times come from counting frames.
   */
  timestamps: 'presentation' | 'decode-order' | 'none';
  /** Codecs of which only some pictures have a presentation time, and for which FFmpeg cannot work out the rest. */
  partlyStampedCodecs: string[];
  /** Decode times are stored. Without them, a clock that restarts can be told from reordering only at a key frame. */
  hasDecodeTimes: boolean;
  /** Reading can begin at any byte, as in a broadcast, so FFmpeg seeks by bisecting the file. */
  broadcast: boolean;
  /** Files are recordings of what was sent live, so their timestamps may jump. */
  clockMayJump: boolean;
  /** Tracks may begin at any time, and may change their codec. */
  changesProgramme: boolean;
  /** Whole streams may follow one another in a file, each with its own header and clock. */
  chainable: boolean;
  /** Packets before timestamp 0 only prime the decoder, so the media never starts earlier than 0. */
  primesBeforeZero: boolean;

  /** Some muxers count the duration from timestamp 0, and others from the first frame. */
  durationMayIncludeStart: boolean;
  /** The duration is written together with the index when recording ends, so it is wrong in a file without one. */
  durationNeedsIndex: boolean;
  /** A live relay passes the header's duration on, however long the stream then runs. */
  mayOutlastDuration: boolean;

  /** A seek lands on the key frame that was asked for, and not just somewhere near it. */
  seeksToKeyFrames: boolean;
  /** Each track is sought by its own index. Otherwise all seeks go by the main track. */
  seeksEachTrack: boolean;
  /** A seek first reads the end of the file, for an index or to bisect. */
  seeksFromTheEnd: boolean;
  /** The index leads straight to each packet of a track, so one track can be read without the others. */
  readsTracksAlone: boolean;
  /** Where the file has no index, FFmpeg lists key frames as it reads, and can seek to any that is listed. */
  indexesAsItReads: boolean;
  /** The index names every key frame of video, with the time of its packet. */
  indexListsKeyFrames: boolean;
  /** The index may be spread over fragments, which a seek has to visit one by one if they are not listed. */
  indexesByFragment: boolean;
}

/** A container without a row is taken to have a header, presentation times, and a demuxer that seeks properly. */
const DEFAULTS: ContainerTraits = {
  headerless: false,
  demuxerOptions: '',
  promisedTracks: () => [],
  listsAbsentTracks: false,
  tagsOnTrack: false,
  leastPictures: 0,
  timestamps: 'presentation',
  partlyStampedCodecs: [],
  hasDecodeTimes: true,
  broadcast: false,
  clockMayJump: false,
  changesProgramme: false,
  chainable: false,
  primesBeforeZero: false,
  durationMayIncludeStart: false,
  durationNeedsIndex: false,
  mayOutlastDuration: false,
  seeksToKeyFrames: true,
  seeksEachTrack: false,
  seeksFromTheEnd: false,
  readsTracksAlone: false,
  indexesAsItReads: false,
  indexListsKeyFrames: false,
  indexesByFragment: false,
};

type Row = Partial<ContainerTraits>;

const HEADERLESS: Row = { headerless: true };
const FRAMED_AUDIO: Row = { headerless: true, indexesAsItReads: true };
const UNTIMED_VIDEO: Row = { headerless: true, timestamps: 'none', seeksToKeyFrames: false };
const STILL: Row = { leastPictures: Infinity };
const ANIMATION: Row = { leastPictures: 2 };
/** A photograph may be followed by a preview, a gain map or a second view. */
const JPEGS: Row = { ...UNTIMED_VIDEO, leastPictures: 5 };
const RECORDING: Row = { clockMayJump: true, changesProgramme: true, seeksToKeyFrames: false };
const BROADCAST: Row = { ...RECORDING, broadcast: true };

/** The fifth byte of an FLV file has a flag for each type of track. */
const flvTracks = ([, , , , flags = 0]: Uint8Array) => [
  ...(flags & 4 ? ['audio'] : []),
  ...(flags & 1 ? ['video'] : []),
];

const FLV: Row = { ...RECORDING, promisedTracks: flvTracks, mayOutlastDuration: true, indexesAsItReads: true };

/** By the first name of FFmpeg's demuxer. A row lists only what differs from the defaults. */
const CONTAINERS: Record<string, Row> = {
  aac: FRAMED_AUDIO,
  ac3: FRAMED_AUDIO,
  alias_pix: STILL,
  amr: { indexesAsItReads: true },
  apng: ANIMATION,
  apv: UNTIMED_VIDEO,
  asf: { timestamps: 'decode-order', seeksFromTheEnd: true },
  av1: HEADERLESS,
  avi: {
    indexListsKeyFrames: true,
    timestamps: 'decode-order',
    durationNeedsIndex: true,
    seeksFromTheEnd: true,
    readsTracksAlone: true,
  },
  brender_pix: STILL,
  cavsvideo: UNTIMED_VIDEO,
  dnxhd: UNTIMED_VIDEO,
  dts: FRAMED_AUDIO,
  eac3: FRAMED_AUDIO,
  fits: STILL,
  flac: { seeksFromTheEnd: true },
  flv: FLV,
  frm: STILL,
  gif: ANIMATION,
  h261: UNTIMED_VIDEO,
  h263: { headerless: true, firstBytes: [0, 0] },
  h264: UNTIMED_VIDEO,
  hevc: UNTIMED_VIDEO,
  ico: STILL,
  iff: ANIMATION,
  ivf: { indexesAsItReads: true },
  jpeg_pipe: JPEGS,
  jpegxl_anim: ANIMATION,
  live_flv: FLV,
  loas: FRAMED_AUDIO,
  m4v: HEADERLESS,
  matroska: {
    indexListsKeyFrames: true,
    hasDecodeTimes: false,
    primesBeforeZero: true,
    durationMayIncludeStart: true,
    indexesAsItReads: true,
  },
  mjpeg: JPEGS,
  mlp: HEADERLESS,
  mov: {
    indexListsKeyFrames: true,
    primesBeforeZero: true,
    seeksEachTrack: true,
    readsTracksAlone: true,
    indexesByFragment: true,
  },
  mp3: HEADERLESS,
  mpeg: { ...BROADCAST, partlyStampedCodecs: ['h264', 'hevc', 'vvc'] },
  // Without the option, FFmpeg reads its whole probe size in search of further programmes.
  mpegts: { ...BROADCAST, demuxerOptions: 'scan_all_pmts=0', listsAbsentTracks: true },
  mpegvideo: UNTIMED_VIDEO,
  msp: STILL,
  nsv: { timestamps: 'decode-order' },
  nut: { seeksFromTheEnd: true },
  obu: UNTIMED_VIDEO,
  ogg: { tagsOnTrack: true, chainable: true, primesBeforeZero: true, seeksToKeyFrames: false, seeksFromTheEnd: true },
  rm: { seeksFromTheEnd: true },
  truehd: HEADERLESS,
  txd: STILL,
  vc1: HEADERLESS,
  vc1test: { timestamps: 'decode-order' },
  vvc: UNTIMED_VIDEO,
  webp_anim: ANIMATION,
};

/** FFmpeg names some demuxers with a list, such as 'matroska,webm'. We use its first entry. */
export const containerName = (demuxerName: string): string => demuxerName.replace(/,.*/, '');

export const traitsOf = (container: string): ContainerTraits => ({
  ...DEFAULTS,
  // FFmpeg's demuxers for image files are named FORMAT_pipe.
  ...(CONTAINERS[container] ?? (container.endsWith('_pipe') && STILL)),
});
