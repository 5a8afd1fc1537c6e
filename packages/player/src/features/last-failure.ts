import { pageState } from '@anyvideo/runtime';

/** What last failed in our decoders, by element. A MediaError has too few codes for the controls to explain it by. */
export const lastFailures = pageState('last-failures', () => new WeakMap<object, unknown>());
