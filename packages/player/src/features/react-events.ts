// React calls `onTimeUpdate` and its like only for a <video> or <audio> tag. It neither listens for these events on a
// custom element nor sets the props on it, but it does keep an element's current props in a property of the element.
import type { ElementView } from '@anyvideo/core';

/** As React spells them after "on". In lower case they are the events' types. */
const EVENTS =
  'Abort CanPlay CanPlayThrough DurationChange Emptied Encrypted Ended Error LoadedData LoadedMetadata LoadStart ' +
  'Pause Play Playing Progress RateChange Resize Seeked Seeking Stalled Suspend TimeUpdate VolumeChange Waiting';

const LISTENERS = EVENTS.split(' ').map((name) => {
  function listener(this: HTMLElement, event: Event): void {
    const key = Object.keys(this).find((property) => property.startsWith('__reactProps$'));
    const handler = key && Reflect.get(this, key)[`on${name}`];
    if (typeof handler !== 'function') return;
    // These are the members that React's own events have beyond the browser's.
    const isDefaultPrevented = () => event.defaultPrevented;
    const isPropagationStopped = () => event.cancelBubble;
    handler(Object.assign(event, { nativeEvent: event, persist() {}, isDefaultPrevented, isPropagationStopped }));
  }
  return [name.toLowerCase(), listener] as const;
});

export function attachReactEvents({ element }: ElementView): void {
  for (const [type, listener] of LISTENERS) element.addEventListener(type, listener);
}
