// Shaka Player takes its MediaSource, its fetch and its view of the codecs from globals. To change none of the page's,
// the build wraps its script in a function (see scripts/bundle.mjs), and each stream runs that with globals of its own.
import type { MediaSource } from '@anyvideo/media-source';
import type shaka from 'shaka-player/dist/shaka-player.hls-es2021.js';
import type { AdaptiveHost } from './host';
import { decodingInfo } from './renditions';

export type Shaka = typeof shaka;

/** Runs the library with `scope` as its global object, and returns its namespace. */
export type ShakaScript = (scope: object) => Shaka;

/** A view of `object` in which `members` stand in for its own. What is written to it goes no further than `members`. */
function shadow(object: object, members: Record<PropertyKey, unknown>): object {
  return new Proxy(members, {
    has: (_, key) => key in members || key in object,
    get(_, key) {
      if (key in members) return members[key];
      const value = Reflect.get(object, key);
      // The browser's methods refuse a proxy as `this`. Classes have a prototype, and need no binding.
      return typeof value === 'function' && !value.prototype ? value.bind(object) : value;
    },
  });
}

type MapClass = new (
  ...args: never[]
) => { has(key: unknown): boolean; get(key: unknown): unknown; set(key: unknown, value: unknown): unknown };

/** The library needs these recent methods, and its own polyfill would add them to the page's classes. */
function withUpsert(Base: MapClass): MapClass {
  if ('getOrInsertComputed' in Base.prototype) return Base;
  return class extends Base {
    getOrInsertComputed(key: unknown, compute: (key: unknown) => unknown): unknown {
      if (!this.has(key)) this.set(key, compute(key));
      return this.get(key);
    }

    getOrInsert(key: unknown, value: unknown): unknown {
      return this.getOrInsertComputed(key, () => value);
    }
  };
}

/** `onSource` gets each MediaSource that the library wants attached to the element. */
export function createScope(
  host: AdaptiveHost,
  fetch: (url: string, init: RequestInit) => Promise<Response>,
  onSource: (source: MediaSource) => void,
): object {
  const members: Record<string, unknown> = {
    fetch,
    // The class itself also claims what only the browser's element plays, which cannot be attached here.
    MediaSource: class extends host.MediaSource {
      static override isTypeSupported = (type: string) => !!host.byteStreamFormat(type);
    },
    ManagedMediaSource: undefined,
    URL: class extends URL {
      static override createObjectURL(object: unknown): string {
        if (!(object instanceof host.MediaSource)) return URL.createObjectURL(object as Blob);
        onSource(object);
        return 'blob:attached';
      }
    },
    navigator: shadow(navigator, {
      mediaCapabilities: { decodingInfo: (query: MediaDecodingConfiguration) => decodingInfo(host, query) },
    }),
    Map: withUpsert(Map),
    WeakMap: withUpsert(WeakMap as MapClass),
    // Where `withResolvers` is missing, the library adds it to this class.
    Promise: Reflect.has(Promise, 'withResolvers') ? Promise : class extends Promise<unknown> {},
  };
  const scope = shadow(window, members);
  Object.assign(members, { window: scope, self: scope, globalThis: scope });
  return scope;
}
