// Refuses arguments that make no sense, before any media is opened.
import { FORMATS } from './formats';
import type { AudioOptions, ConvertOptions, TrackChoices, VideoOptions } from './options';

/** The largest value of each number that a track can be given. */
const LARGEST = { bitRate: 2e9, width: 16384, height: 16384, frameRate: 1000, channels: 8, sampleRate: 384000 };
const WHOLE = ['width', 'height', 'channels', 'sampleRate'];

function checkOneOf(name: string, value: unknown, allowed: string[]): void {
  if (value !== undefined && !allowed.includes(value as string))
    throw new TypeError(`${name} must be one of ${allowed.join(', ')}, not '${String(value)}'.`);
}

function checkTrack(type: string, choice: unknown): void {
  if (choice === undefined || typeof choice === 'boolean' || typeof choice === 'number') return;
  if (!choice || typeof choice !== 'object') throw new TypeError(`${type} must be an object, a track's id or false.`);
  for (const [name, largest] of Object.entries(LARGEST)) {
    const value = (choice as Record<string, unknown>)[name];
    if (value === undefined) continue;
    if (typeof value !== 'number') throw new TypeError(`${type}.${name} must be a number.`);
    const isWhole = WHOLE.includes(name);
    if (!(value > 0 && value <= largest) || (isWhole && !Number.isInteger(value)))
      throw new RangeError(`${type}.${name} must be a ${isWhole ? 'whole ' : ''}number above 0 and up to ${largest}.`);
  }
}

export function checkOptions(options: ConvertOptions): void {
  const { start = 0, end = Infinity, subtitles = false } = options;
  checkOneOf('format', options.format, Object.keys(FORMATS));
  checkOneOf('trim', options.trim, ['exact', 'clean', 'key-frames']);
  for (const name of ['onProgress', 'onPatch'] as const)
    if (options[name] !== undefined && typeof options[name] !== 'function')
      throw new TypeError(`${name} must be a function.`);
  if (typeof start !== 'number' || typeof end !== 'number') throw new TypeError('start and end must be numbers.');
  if (!(start >= 0 && end > start)) throw new RangeError(`${start} to ${end} is not a range of seconds.`);
  if (typeof subtitles !== 'boolean' && !Array.isArray(subtitles))
    throw new TypeError('subtitles must be a list of track ids, or true.');
  checkTrack('video', options.video);
  checkTrack('audio', options.audio);
}

/** The long form of a choice. Undefined where the track is not wanted. */
export function optionsOf(choice: TrackChoices['video' | 'audio']): (VideoOptions & AudioOptions) | undefined {
  if (choice === false) return;
  if (typeof choice === 'number') return { track: choice };
  return typeof choice === 'object' ? choice : {};
}
