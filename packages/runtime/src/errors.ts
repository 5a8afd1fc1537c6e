/** Every way in which opening or decoding fails, with the class of MediaError that it becomes. */
export const ERROR_KINDS = {
  'http-status': 'network',
  network: 'network',
  /** The request failed before any response: a missing CORS header looks like this. */
  unreachable: 'network',
  'source-changed': 'network',
  'unreadable-file': 'network',
  'empty-file': 'unsupported',
  'not-media': 'unsupported',
  'unsupported-container': 'unsupported',
  'unsupported-codec': 'unsupported',
  'unsupported-browser': 'unsupported',
  'no-such-track': 'unsupported',
  encrypted: 'unsupported',
  'limit-exceeded': 'unsupported',
  'asset-missing': 'unsupported',
  /** With `decoder: 'auto'` WebAssembly takes over instead. */
  'webcodecs-failed': 'decode',
  damaged: 'decode',
  crashed: 'decode',
  closed: 'decode',
} as const;

export type ErrorCode = keyof typeof ERROR_KINDS;

/** A failure to open or decode media. `code` says which kind it is, and `message` names the cause. */
export class AnyVideoError extends Error {
  override readonly name = 'AnyVideoError';

  /** Each lazy module has a copy of this class, whose errors callers must recognise too. @internal */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: a subclass inherits this method, and must keep the ordinary test
    if (this !== AnyVideoError) return Object.prototype.isPrototypeOf.call(this.prototype, value as object);
    return value instanceof Error && value.name === 'AnyVideoError';
  }

  constructor(
    readonly code: ErrorCode,
    message: string,
    /** The HTTP status of the response that caused it, if one did. */
    readonly status?: number,
  ) {
    super(message);
  }
}

/** An address that is fit for a message: short, and without the query and credentials, which may hold secrets. */
export function shortAddress(url: string | URL): string {
  const address = String(url)
    .replace(/\/\/[^/?#]*@/, '//')
    .replace(/[?#;,].*/s, '');
  return address.length > 100 ? `${address.slice(0, 60)}…${address.slice(-39)}` : address;
}

/** Browsers and a page's own code quote whole addresses in their errors, so those are shortened. */
export const messageOf = (error: unknown): string =>
  (error instanceof Error ? error.message : String(error)).replace(
    /\b(?:(?:https?|wss?):\/\/|data:\w+\/)[^\s"]*[^\s"'):.,;]/gi,
    shortAddress,
  );

export const closedError = (): AnyVideoError => new AnyVideoError('closed', 'The media was closed.');

export const hasCode = (error: unknown, code: ErrorCode): boolean =>
  error instanceof AnyVideoError && error.code === code;
