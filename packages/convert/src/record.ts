// Records what an element plays, by converting its Media no faster than the playhead moves.
import type { Media } from '@anyvideo/wasm-decoder';
import { convert } from './convert';
import type { Host } from './job';
import type { Recorded, RecordOptions } from './options';
import { linkedController } from './streams';

/** Playback may end this many seconds short of the duration. */
const AT_END = 0.001;

export function record(host: Host, element: Recorded, media: Media | undefined, options: RecordOptions = {}) {
  if (!media) throw new DOMException('The element has no media of ours to record.', 'InvalidStateError');
  const video = [...element.videoTracks].find(({ selected }) => selected);
  const audio = [...element.audioTracks].find(({ enabled }) => enabled);
  const start = element.currentTime;
  const stopped = linkedController(options.stop);
  let position = start;
  const notePosition = () => {
    if (!element.seeking) position = Math.max(position, element.currentTime);
    // The last packets may lie a little past the place where playback ends.
    if (position >= media.status.duration - AT_END) position = Infinity;
  };
  const playhead = () => {
    if (!stopped.signal.aborted) notePosition();
    return position;
  };
  stopped.signal.addEventListener('abort', notePosition);
  element.addEventListener('timeupdate', notePosition, { signal: stopped.signal });
  // After any of these, the playhead no longer runs on from what has been recorded.
  for (const type of ['seeking', 'emptied', 'error'])
    element.addEventListener(type, () => stopped.abort(), { signal: stopped.signal });

  const format = options.format ?? 'fmp4';
  const choices = { video: !!video && Number(video.id), audio: !!audio && Number(audio.id) };
  return convert(
    host,
    media,
    { ...choices, ...options, format, start, trim: 'key-frames', stop: stopped.signal },
    { playhead, onStart: (signal) => signal.addEventListener('abort', () => stopped.abort()) },
  );
}
