// What passes between the page and the audio thread.

export const PROCESSOR_NAME = 'anyvideo';

/** Samples placed on the timeline. The first is at `frame / sampleRate` seconds. */
export interface PcmBlock {
  frame: number;
  length: number;
  sampleRate: number;
  channels: Float32Array[];
  channelMask: number;
}

export const endOf = (block: PcmBlock): number => (block.frame + block.length) / block.sampleRate;

export interface Speed {
  rate: number;
  preservesPitch: boolean;
}

/** Plays one unbroken run of sound, from play or a seek to the next pause or seek, by the commands on its port. */
export type RunNode = AudioNode & { readonly port: MessagePort };

export interface StartPoint {
  time: number;
  /** The context time to which `time` belongs, to join a clock that runs; null to start with the first sample. */
  since: number | null;
}

export type Command =
  | { type: 'append'; blocks: readonly PcmBlock[] }
  /** No more blocks will come, and silence follows the last. */
  | { type: 'finish' }
  | { type: 'speed'; speed: Speed }
  | { type: 'start'; from: StartPoint }
  | { type: 'stop' };

export type Report =
  /** The sample of media time `time` is rendered for `contextTime`. */
  | { type: 'position'; time: number; contextTime: number; rate: number }
  | { type: 'failed'; message: string }
  /** The sound has faded out, and the node can be disconnected. */
  | { type: 'stopped' };
