import { defineConstants } from '../webidl/interface';
import * as states from './states';

type Constants = typeof states;
type Base = HTMLElement & Constants & Pick<HTMLMediaElement, 'addEventListener' | 'removeEventListener'>;

/** HTMLElement with the constants of a media element. A server has no HTMLElement, and must survive the import. */
export const MediaElementBase = class extends (globalThis.HTMLElement ?? Object) {} as unknown as Constants & {
  new (): Base;
  prototype: Base;
};
defineConstants(MediaElementBase, states);
