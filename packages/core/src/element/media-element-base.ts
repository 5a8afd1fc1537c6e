import { defineConstants } from '../webidl/interface';
import * as states from './states';

type Constants = typeof states;
type Base = HTMLElement & Constants & Pick<HTMLMediaElement, 'addEventListener' | 'removeEventListener'>;

/**
 * HTMLElement with the constants of a media element. It falls back to Object so that the package can be imported on a
 * server, which has no HTMLElement.
 */
export const MediaElementBase = class extends (globalThis.HTMLElement ?? Object) {} as unknown as Constants & {
  new (): Base;
  prototype: Base;
};
defineConstants(MediaElementBase, states);
