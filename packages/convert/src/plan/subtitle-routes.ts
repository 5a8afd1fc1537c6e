import { AnyVideoError } from '@anyvideo/runtime';
import type { SubtitleTrackInfo } from '@anyvideo/wasm-decoder';
import { copySubtitles } from '../copy/copy-subtitles';
import { isText } from '../copy/subtitle-text';
import type { Job, Route } from '../job';
import type { ConvertOptions } from '../options';

export function subtitleRoutes({ media, format }: Job, chosen: ConvertOptions['subtitles']): Route[] {
  const tracks = media.info.tracks.filter((track) => track.type === 'subtitle');
  const routeOf = (track: SubtitleTrackInfo): Route | undefined => {
    const { holds = [], text } = format.subtitles ?? {};
    const isHeld = holds.includes(track.config.codec);
    const codec = isHeld ? track.config.codec : isText(track) && text;
    if (!codec) return;
    const route = isHeld ? 'copy' : 'encode';
    return { track, route, codec, codecString: codec, open: (job) => copySubtitles(job, track, codec) };
  };
  if (chosen === true) return tracks.flatMap((track) => routeOf(track) ?? []);
  return (chosen || []).map((id) => {
    const track = tracks.find((candidate) => candidate.id === id);
    if (!track) throw new AnyVideoError('no-such-track', `The media has no subtitle track with id ${String(id)}.`);
    const route = routeOf(track);
    if (route) return route;
    throw new AnyVideoError('unsupported-codec', `${format.name} cannot hold ${track.config.codec} subtitles.`);
  });
}
