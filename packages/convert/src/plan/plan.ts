// Chooses the tracks, and for each of them between copying and encoding.
import { AnyVideoError } from '@anyvideo/runtime';
import type { TrackInfo } from '@anyvideo/wasm-decoder';
import { optionsOf } from '../check-options';
import type { Job, Route } from '../job';
import type { ConvertOptions } from '../options';
import { audioRoute } from './audio-route';
import { subtitleRoutes } from './subtitle-routes';
import { videoRoute } from './video-route';

export interface PlanOptions extends Pick<ConvertOptions, 'video' | 'audio' | 'subtitles' | 'trim'> {
  accepts?(mimeType: string): boolean;
}

export interface Plan {
  /** The video, the sound and the subtitles, in that order. */
  routes: Route[];
  mimeType: string;
  /** The job's start, or the key frame before it where the trim allows that. */
  start: number;
}

export async function plan(job: Job, options: PlanOptions): Promise<Plan> {
  const { format } = job;
  const mimeType = (type: string, codecs: string[]) => `${type}/${format.subtype}; codecs="${codecs.join(', ')}"`;
  const wishesFor = (type: 'video' | 'audio') => ({
    ...optionsOf(options[type]),
    trim: options.trim,
    accepts: (codecString: string) => options.accepts?.(mimeType(type, [codecString])) ?? true,
  });
  const [videoTrack, audioTrack] = [chosenTrack(job, 'video', options), chosenTrack(job, 'audio', options)];
  if (!videoTrack && !audioTrack)
    throw new AnyVideoError('no-such-track', `None of the media's tracks is left to write to ${format.name}.`);

  const video = videoTrack && (await videoRoute(job, videoTrack, wishesFor('video')));
  const start = video?.start ?? job.start;
  const audio = audioTrack && (await audioRoute({ ...job, start }, audioTrack, wishesFor('audio')));
  const main = [video, audio].filter((route) => route !== undefined);
  return {
    routes: [...main, ...subtitleRoutes(job, options.subtitles)],
    mimeType: mimeType(
      video ? 'video' : 'audio',
      main.map(({ codecString }) => codecString),
    ),
    start,
  };
}

function chosenTrack<Type extends 'video' | 'audio'>({ media, format }: Job, type: Type, options: PlanOptions) {
  const choice = optionsOf(options[type]);
  if (!choice || !format[type]) return;
  const { track: id } = choice;
  const track = media.info.tracks.find((t) => t.type === type && (id === undefined ? t.isDefault : t.id === id));
  if (!track && id !== undefined)
    throw new AnyVideoError('no-such-track', `The media has no ${type} track with id ${id}.`);
  return track as Extract<TrackInfo, { type: Type }> | undefined;
}
