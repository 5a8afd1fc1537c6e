// The rules that video and sound share for choosing between copying and encoding.
import { AnyVideoError } from '@anyvideo/runtime';
import type { TrackInfo } from '@anyvideo/wasm-decoder';
import type { Codecs } from '../formats';
import { type Job, TOLERANCE } from '../job';
import type { ConvertOptions, TrackOptions } from '../options';

/** What the caller wants of one track. */
export interface Wishes extends TrackOptions, Pick<ConvertOptions, 'trim'> {
  accepts(codecString: string): boolean;
}

export const cutsEnd = ({ end, media }: Job): boolean => end < media.status.duration - TOLERANCE;

/** Why the codec or the options rule a copy out, if they do. The reason completes "It cannot be copied, as …". */
export function codecObstacle(job: Job, { type, config }: TrackInfo, wishes: Wishes): string | undefined {
  const { holds, copies } = job.format[type as 'video' | 'audio'] as Codecs;
  if (wishes.copy === false || wishes.bitRate || (wishes.codec && wishes.codec !== config.codec))
    return 'the options ask for encoding';
  if (!holds.includes(config.codec)) return `${job.format.name} cannot hold it`;
  if (!wishes.copy && !wishes.codec && !copies.includes(config.codec)) return 'browsers would not play it';
}

export const cannotCopy = ({ type, config }: TrackInfo, obstacle: string): string =>
  `The ${config.codec} ${type} cannot be copied, as ${obstacle}.`;

/** The codecs to try encoding to, the best first. Throws if the caller has ruled encoding out, or asks for the impossible. */
export function codecsToEncode(job: Job, track: TrackInfo, wishes: Wishes, obstacle: string): string[] {
  const { holds, encodes } = job.format[track.type as 'video' | 'audio'] as Codecs;
  const { codec, copy } = wishes;
  if (copy) throw new AnyVideoError('unsupported-codec', cannotCopy(track, obstacle));
  if (codec === undefined) return encodes;
  if (holds.includes(codec) || encodes.includes(codec)) return [codec];
  throw new AnyVideoError(
    'unsupported-codec',
    `${job.format.name} cannot hold ${String(codec)} ${track.type}, only ${holds.join(', ')}.`,
  );
}
