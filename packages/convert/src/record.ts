// Records what an element plays, by converting its Media no faster than the playhead moves.
import type { Media } from '@anyvideo/wasm-decoder';
import { convert } from './convert';
import type { Host } from './job';
import type { Recorded, RecordOptions } from './options';
import { linkedController } from './streams';

const POLL_MS = 50;

export function record(host: Host, element: Recorded, media: Media | undefined, options: RecordOptions = {}) {
  if (!media) throw new DOMException('The element has no media of ours to record.', 'InvalidStateError');
  const video = [...element.videoTracks].find(({ selected }) => selected);
  const audio = [...element.audioTracks].find(({ enabled }) => enabled);
  const stopped = linkedController(options.stop);
  // After any of these, the playhead no longer runs on from what has been recorded.
  for (const type of ['seeking', 'emptied', 'error'])
    element.addEventListener(type, () => stopped.abort(), { signal: stopped.signal });

  const pace = async (time: number, signal: AbortSignal) => {
    // The last packets may lie a little past the place where playback ends.
    const due = () => Math.min(time, (media.status.duration || Infinity) - 0.001);
    while (!signal.aborted && (element.seeking || due() > element.currentTime))
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  };
  const format = options.format ?? 'fmp4';
  const choices = { video: !!video && Number(video.id), audio: !!audio && Number(audio.id) };
  const start = element.currentTime;
  return convert(
    host,
    media,
    { ...choices, ...options, format, start, trim: 'key-frames', stop: stopped.signal },
    { pace, onStart: (signal) => signal.addEventListener('abort', () => stopped.abort()) },
  );
}
