/** An iPhone has only the managed kind. */
export const BrowserMediaSource: typeof MediaSource | undefined =
  globalThis.MediaSource ?? Reflect.get(globalThis, 'ManagedMediaSource');
