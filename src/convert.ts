// Conversion without an element.

export type {
  AudioOptions,
  ConvertFormat,
  ConvertOptions,
  Patch,
  RecordOptions,
  TrackChoices,
  TrackOptions,
  VideoOptions,
} from '@anyvideo/convert';
export { convert } from '@anyvideo/convert';
export * from './decode';
