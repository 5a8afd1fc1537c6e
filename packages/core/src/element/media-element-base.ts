import { defineConstants } from '../webidl/interface';

const CONSTANTS = {
  NETWORK_EMPTY: 0,
  NETWORK_IDLE: 1,
  NETWORK_LOADING: 2,
  NETWORK_NO_SOURCE: 3,
  HAVE_NOTHING: 0,
  HAVE_METADATA: 1,
  HAVE_CURRENT_DATA: 2,
  HAVE_FUTURE_DATA: 3,
  HAVE_ENOUGH_DATA: 4,
} as const;

type Constants = typeof CONSTANTS;
type Base = HTMLElement & Constants & Pick<HTMLMediaElement, 'addEventListener' | 'removeEventListener'>;

/** HTMLElement with the constants of a media element. A server has no HTMLElement, and must survive the import. */
export const MediaElementBase = class extends (globalThis.HTMLElement ?? Object) {} as unknown as Constants & {
  new (): Base;
  prototype: Base;
};
defineConstants(MediaElementBase, CONSTANTS);
