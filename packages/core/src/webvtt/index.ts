// The WebVTT parser on its own, so that a lazy module can bundle it without the rest of the media element.
export { parseWebVtt, type WebVttCue } from './parse-webvtt';
export { parseCueSettings } from './settings';
