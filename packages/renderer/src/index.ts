export { unlockAudio } from './audio/device';
export { wakeAudioService } from './audio/service';
export { createPlayout, type PlayoutOptions } from './playout';
export type * from './types';
export { createVideoSink } from './video/sink';
