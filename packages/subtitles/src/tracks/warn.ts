import { messageOf } from '@anyvideo/runtime';

/** Subtitles never fail the media, and the platform has no event for a side track, so the console is told. */
export function warn(what: string, cause: unknown): void {
  console.warn(`anyvideo: ${what}: ${messageOf(cause)}`);
}
