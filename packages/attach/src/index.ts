export { attach, attachAll } from './attach';
export { attachVideoJs } from './hosts/video-js';
export { attachVidstack } from './hosts/vidstack';
export type { AttachedAudioTrack, AttachOptions, MediaAttachment, Route, Routes } from './types';
