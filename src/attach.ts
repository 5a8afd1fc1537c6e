// The browser's own elements, without ours.

export * from '@anyvideo/attach';
export { AnyVideoError } from '@anyvideo/runtime';
export { type Config, configure } from './config';
