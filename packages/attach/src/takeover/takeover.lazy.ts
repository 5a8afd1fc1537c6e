// Opens a file that the browser may not play in full, lists its tracks, and takes the cheapest route that plays them.
import { AnyVideoError, ERROR_KINDS, hasCode } from '@anyvideo/runtime';
import type { Media, MediaInput } from '@anyvideo/wasm-decoder';
import { hasSound } from '../gate';
import type { Load } from '../load';
import { browserDecodes } from '../native-sound';
import { nativeOf } from '../shadow';
import { SegmentStream } from './segment-stream';
import { Swap } from './swap';
import { listTextTracks } from './text-tracks';
import { TrackChoice, type TrackType } from './track-choice';

export async function takeOver(load: Load, sources: MediaInput[]): Promise<void> {
  const { element, signal } = load;
  const swap = new Swap(load);
  let media: Media | undefined;
  try {
    media = await openFirst(load, sources);
    const choice = new TrackChoice(load, media);
    const textTracks = listTextTracks(element, media, signal);
    load.report({ mediaInfo: media.info, audioTracks: choice.audioTracks, textTracks });
    if (await browserPlays(load, media, choice)) {
      const { audio } = choice;
      load.leaveToBrowser(!!audio);
      await load.until(() => load.hasFailed || choice.audio !== audio);
    }
    await stream(load, swap, media, choice);
  } catch (error) {
    media?.close();
    await load.outcome();
    // What we could not open, the browser may still play in full. If it is a codec that stopped us, we know better.
    const isWhole = !!(element as HTMLVideoElement).videoWidth && hasSound(element as never);
    const isBrowsersAlone = !media && (isWhole || !hasCode(error, 'unsupported-codec'));
    if (!load.hasFailed && isBrowsersAlone) {
      load.leaveToBrowser();
      await load.until(() => load.hasFailed);
    }
    // Only a source that fails makes the element fail, and the placeholder of a `srcObject` never does.
    if (!load.hasFailed || nativeOf(element, 'srcObject')) swap.to(new Blob());
    load.giveUp(error);
  }
}

async function openFirst(load: Load, sources: MediaInput[]): Promise<Media> {
  const errors: unknown[] = [];
  for (const source of sources) {
    load.checkCurrent();
    try {
      return await load.context.tools.openMedia(source, { ...load.options, signal: load.signal });
    } catch (error) {
      errors.push(error);
    }
  }
  throw errors[0];
}

async function browserPlays(load: Load, { info, feed }: Media, { video, audio }: TrackChoice): Promise<boolean> {
  const { element } = load;
  // Given a feed that it does not know, a browser may go on probing for as long as bytes trickle in.
  if (feed.live && !element.readyState) return false;
  const sounds = info.tracks.filter(({ type }) => type === 'audio');
  // Browsers differ in whether they heed a default flag, and all fall back on the first track.
  if (audio && audio !== sounds[0]) return false;
  const isSoundAlone = sounds.length === 1 && !info.tracks.some(({ type }) => type === 'video');
  if (audio && !isSoundAlone && !browserDecodes(element, audio.config.codec))
    if (sounds.length > 1 || !hasSound(element as never)) return false;
  await load.outcome();
  return !load.hasFailed && (!video || (element as HTMLVideoElement).videoWidth > 0);
}

/** Plays through a MediaSource until the load is over. A copy that turns out not to play is encoded instead. */
async function stream(load: Load, swap: Swap, media: Media, choice: TrackChoice): Promise<never> {
  for (;;) {
    const plans = await choice.plan();
    load.checkCurrent();
    load.report({ route: choice.routesOf(plans) });
    load.checkCurrent();
    const segments = new SegmentStream(load.element, media, plans, () => load.wake());
    const close = () => segments.close();
    load.signal.addEventListener('abort', close);
    swap.to(segments.source);

    const hasFailed = () => segments.failure || load.hasFailed;
    for (;;) {
      await load.until(() => hasFailed() || choice.audio !== plans.audio?.tracks[0]?.track);
      if (hasFailed()) break;
      plans.audio = await choice.planTrack('audio');
      if (plans.audio) segments.replaceAudio(plans.audio);
      load.report({ route: choice.routesOf(plans) });
    }

    const { message = '' } = nativeOf(load.element, 'error') ?? {};
    const error = load.hasFailed
      ? new AnyVideoError('damaged', `The browser could not play what it was handed: ${message}`)
      : segments.failure?.error;
    const isNetwork = error instanceof AnyVideoError && ERROR_KINDS[error.code] === 'network';
    // The browser does not say which track it failed on, except in the words of its message.
    const guesses: TrackType[] = /audio/i.test(message) ? ['audio', 'video'] : ['video', 'audio'];
    const suspects = load.hasFailed ? guesses : guesses.filter((type) => type === segments.failure?.type);
    const copied = suspects.find((type) => plans[type]?.tracks[0]?.route === 'copy');
    if (isNetwork || !copied) {
      segments.fail(isNetwork ? 'network' : 'decode');
      await load.until(() => load.hasFailed);
      throw error;
    }
    close();
    load.signal.removeEventListener('abort', close);
    choice.forbidCopy(copied);
  }
}
