// Turns FFmpeg's view of a file into the public MediaInfo.
import { AnyVideoError, checkPictureSize, LIMITS } from '@anyvideo/runtime';
import { orientationFrom, statedTraits } from '../codecs/stated-traits';
import { displaySize } from '../geometry';
import { toBcp47 } from '../language';
import type { Attachment, MediaInfo, TrackInfo, VideoTrackInfo } from '../types';
import { traitsOf } from './containers';
import { DISPOSITION, type FileDescription, type StreamDescription } from './description';
import { encryptedError, tooManyTracks } from './diagnose';
import { continuesAnother, isAbsent } from './programs';
import { withMp4Text } from './text-streams';

/** 'dav1', which FFmpeg does not know. */
const DOLBY_VISION_AV1 = 0x31766164;

/** The container's time for the media timeline's 0. */
export function timelineOrigin({ start = 0, container }: FileDescription): number {
  return traitsOf(container).primesBeforeZero ? Math.max(start, 0) : start;
}

export function toMediaInfo(file: FileDescription): MediaInfo {
  const tracks = file.streams.flatMap((stream, id) =>
    continuesAnother(file, stream) ? [] : (toTrack(stream, id, file) ?? []),
  );
  if (tracks.length > LIMITS.tracks) throw tooManyTracks();
  for (const type of ['video', 'audio', 'subtitle']) {
    const peers = tracks.filter((track) => track.type === type);
    const chosen = peers.find((track) => track.isDefault) ?? (type === 'subtitle' ? undefined : peers[0]);
    for (const track of peers) track.isDefault = track === chosen;
    if (chosen && type !== 'subtitle' && chosen.kind === 'alternative') chosen.kind = 'main';
  }
  const main = tracks.filter((track) => track.isDefault && track.type !== 'subtitle');
  if (!main.length) throw new AnyVideoError('not-media', `The ${file.container} file has no audio or video track.`);
  for (const { config } of main) checkPictureSize(config);
  const streams = main.flatMap(({ id }) => file.streams[id] ?? []);
  if (streams.some((stream) => stream.encrypted || stream.tags.enc_key_id) || file.tags.asf_protection_type) {
    throw encryptedError();
  }

  const origin = timelineOrigin(file);
  const cover = file.streams.find((stream) => stream.picture);
  return {
    container: file.container,
    duration: statedDuration(file),
    ...(file.isIncomplete && { isIncomplete: true }),
    tracks,
    chapters: file.chapters.map(({ start = 0, end = start, tags }) => ({
      start: Math.max(start - origin, 0),
      end: Math.max(end - origin, 0),
      title: tags.title ?? '',
    })),
    tags: { ...(traitsOf(file.container).tagsOnTrack && streams.at(-1)?.tags), ...file.tags },
    coverArt:
      cover?.picture && attachment(cover, cover.picture, `image/${cover.config.codec.replace('mjpeg', 'jpeg')}`),
    fonts: file.streams.flatMap((stream) =>
      isFont(stream) && stream.extradata ? attachment(stream, stream.extradata) : [],
    ),
  };
}

function statedDuration(file: FileDescription): number {
  const { duration = 0, container } = file;
  if (duration <= 0) return Infinity;
  // Whether the duration counts from timestamp 0 matters only if the start is large, and then their sizes tell.
  const origin = timelineOrigin(file);
  const mayIncludeStart = traitsOf(container).durationMayIncludeStart && !file.durationIsGuess;
  return mayIncludeStart && origin > 0.5 && duration > origin ? duration - origin : duration;
}

export const isFontFile = (name = '', mimeType = ''): boolean =>
  /font|truetype|opentype|\.(tt[fc]|otf|woff2?)$/i.test(`${mimeType} ${name}`);

const isFont = ({ type, tags }: StreamDescription) => type === 'attachment' && isFontFile(tags.filename, tags.mimetype);

function attachment({ tags }: StreamDescription, data: Uint8Array, mimeType = ''): Attachment {
  return { name: tags.filename ?? '', mimeType: tags.mimetype ?? mimeType, data };
}

export function toTrack(stream: StreamDescription, id: number, file: FileDescription): TrackInfo | undefined {
  const { type, disposition, tags, config } = withMp4Text(stream);
  const track = {
    id,
    config: {
      ...config,
      codec: config.codecTag === DOLBY_VISION_AV1 ? 'av1' : config.codec,
      extradata: stream.extradata,
    },
    label: tags.title ?? tags.name ?? '',
    language: toBcp47(tags.language),
    kind: kindOf(type, disposition),
    isDefault: !!(disposition & DISPOSITION.default),
  };
  if (type === 'subtitle') return { type, ...track, ...(disposition & DISPOSITION.forced && { isForced: true }) };
  if (isAbsent(file, stream) || disposition & DISPOSITION.cover) return;
  if (type === 'audio') return { type, ...track };
  if (type === 'video') return { type, ...track, ...videoTraits(stream) };
}

function videoTraits({ config, pixelAspect = 0, frameRate = 0, fieldOrder = 0, ...stream }: StreamDescription) {
  const [top = 0, bottom = 0, left = 0, right = 0] = stream.crop ?? [];
  const stated = statedTraits({ ...config, extradata: stream.extradata }, stream.firstPacket);
  const { rotation, mirrored } = orientationFrom(orientationOf(stream), stated.orientation);
  const size = displaySize(
    (config.width ?? 0) - left - right,
    (config.height ?? 0) - top - bottom,
    pixelAspect || (stated.pixelAspect ?? 0),
    rotation,
  );
  return {
    ...size,
    pixelAspect,
    rotation,
    mirrored,
    crop: stream.crop && { top, bottom, left, right },
    color: stream.color,
    frameRate: frameRate <= 1000 ? frameRate : 0,
    ...(stream.hasCaptions && { hasCaptions: true }),
    hasAlpha: stream.tags.alpha_mode === '1',
    interlaced: fieldOrder > 1,
    // AV_FIELD_BB and AV_FIELD_BT.
    ...((fieldOrder === 3 || fieldOrder === 5) && { bottomFieldFirst: true }),
  };
}

/** The matrix takes (x, y) to (ax + cy, bx + dy), with y pointing down. */
function orientationOf({ matrix: [a, b, c, d] = [1, 0, 0, 1] }: Pick<StreamDescription, 'matrix'>) {
  const mirrored = a * d - b * c < 0;
  const quarterTurns = Math.round(Math.atan2(-c, d) / (Math.PI / 2));
  return { mirrored, rotation: (((quarterTurns + 4) % 4) * 90) as VideoTrackInfo['rotation'] };
}

function kindOf(type: string, disposition: number): string {
  const has = (bits: number) => (disposition & bits) !== 0;
  if (type === 'subtitle') {
    if (has(DISPOSITION.metadata)) return 'metadata';
    if (has(DISPOSITION.descriptions)) return 'descriptions';
    return has(DISPOSITION.hearingImpaired | DISPOSITION.captions) ? 'captions' : 'subtitles';
  }
  if (has(DISPOSITION.comment)) return 'commentary';
  if (type === 'audio' && has(DISPOSITION.visualImpaired | DISPOSITION.descriptions)) return 'descriptions';
  return type === 'audio' && has(DISPOSITION.dub) ? 'translation' : 'alternative';
}
