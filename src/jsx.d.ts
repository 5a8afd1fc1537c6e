// The elements in React's JSX. Without React's types the two marked lines resolve to nothing, and do no harm.
// biome-ignore-all lint/suspicious/noTsIgnore: the errors occur only in some projects
// @ts-ignore

import type { AnyAudioElement, AnyVideoElement } from '@anyvideo/player';
import type * as React from 'react';

type MediaEventName =
  | 'Abort'
  | 'CanPlay'
  | 'CanPlayThrough'
  | 'DurationChange'
  | 'Emptied'
  | 'Encrypted'
  | 'Ended'
  | 'Error'
  | 'LoadedData'
  | 'LoadedMetadata'
  | 'LoadStart'
  | 'Pause'
  | 'Play'
  | 'Playing'
  | 'Progress'
  | 'RateChange'
  | 'Resize'
  | 'Seeked'
  | 'Seeking'
  | 'Stalled'
  | 'Suspend'
  | 'TimeUpdate'
  | 'VolumeChange'
  | 'Waiting';

/** The props of `<video>`, with the element's own properties. Handlers may also be spelt as the DOM does: `onplay`. */
type Props<Element extends AnyAudioElement, Attributes> = Attributes &
  React.ClassAttributes<Element> & { audiolang?: string; subtitlelang?: string } & Partial<
    Pick<Element, 'controlStrings' | 'decoder' | 'playbackRate' | 'resolveRequest' | 'srcObject' | 'volume'>
  > & {
    [Name in MediaEventName as `on${Lowercase<Name>}`]?: (event: Event & { currentTarget: Element }) => void;
  };

// @ts-ignore
declare module 'react' {
  namespace JSX {
    interface IntrinsicElements {
      'any-video': Props<AnyVideoElement, React.VideoHTMLAttributes<AnyVideoElement>>;
      'any-audio': Props<AnyAudioElement, React.AudioHTMLAttributes<AnyAudioElement>>;
    }
  }
}
