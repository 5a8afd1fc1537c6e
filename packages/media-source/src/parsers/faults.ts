// The ways in which a byte stream is refused.
import { AnyVideoError } from '@anyvideo/runtime';

export const damaged = (message: string): AnyVideoError => new AnyVideoError('damaged', message);

export const mediaBeforeInit = (): AnyVideoError =>
  damaged('A media segment was appended before any initialization segment.');

export const encrypted = (): AnyVideoError =>
  new AnyVideoError('encrypted', 'The stream is encrypted (DRM), and only the browser itself can decrypt it.');

export const unsupportedCodec = (name: string): AnyVideoError =>
  new AnyVideoError('unsupported-codec', `The stream has a track in an unsupported codec: ${JSON.stringify(name)}.`);

/** The largest header, such as a `moov` box, or frame that a parser waits for. */
export const MAX_UNIT_BYTES = 64 * 2 ** 20;

export function checkUnitSize(what: string, size: number): void {
  if (size > MAX_UNIT_BYTES)
    throw new AnyVideoError('limit-exceeded', `${what} takes ${size} bytes, above the limit of ${MAX_UNIT_BYTES}.`);
}
