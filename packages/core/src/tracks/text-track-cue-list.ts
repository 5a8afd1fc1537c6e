// https://html.spec.whatwg.org/#texttrackcuelist
import { assertInternal, standInFor } from '../webidl/interface';

const readers = new WeakMap<object, () => readonly VTTCue[]>();
const cuesOf = (list: object) => (readers.get(list) as () => readonly VTTCue[])();

const isIndex = (key: string | symbol): key is string => typeof key === 'string' && /^(0|[1-9]\d*)$/.test(key);

/**
 * Makes `list[i]` work. A list may hold thousands of cues whose order changes, so an index is looked up on each access
 * instead of being stored as a property.
 */
const INDEXED: ProxyHandler<TextTrackCueList> = {
  get: (list, key, receiver) => (isIndex(key) ? cuesOf(list)[+key] : Reflect.get(list, key, receiver)),
  has: (list, key) => (isIndex(key) ? key in cuesOf(list) : key in list),
  defineProperty: (list, key, descriptor) => !isIndex(key) && Reflect.defineProperty(list, key, descriptor),
  ownKeys: (list) => [...Object.keys(cuesOf(list)), ...Reflect.ownKeys(list)],
  getOwnPropertyDescriptor(list, key) {
    const value = isIndex(key) && cuesOf(list)[+key];
    return value ? { value, enumerable: true, configurable: true } : Reflect.getOwnPropertyDescriptor(list, key);
  },
};

/** A live list of cues in time order, as a text track's `cues` and `activeCues` return it. */
export class TextTrackCueList {
  readonly [index: number]: VTTCue;

  constructor(key: symbol, read: () => readonly VTTCue[]) {
    assertInternal(key);
    const list = new Proxy(this, INDEXED);
    readers.set(this, read).set(list, read);
    // biome-ignore lint/correctness/noConstructorReturn: only a Proxy gives an object live indices.
    return list;
  }

  get length(): number {
    return cuesOf(this).length;
  }

  getCueById(id: string): VTTCue | null {
    const wanted = `${id}`;
    return (wanted && cuesOf(this).find((cue) => cue.id === wanted)) || null;
  }

  [Symbol.iterator](): ArrayIterator<VTTCue> {
    return Array.prototype.values.call(this);
  }
}
standInFor('TextTrackCueList', TextTrackCueList);
