// What passes between the page and the audio thread.
import type { AudioChunk } from '../types';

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

/** The chunk, placed on the sample nearest to `time`. */
export function toBlock({ sampleRate, channels, channelMask }: AudioChunk, time: number): PcmBlock {
  return { frame: Math.round(time * sampleRate), length: channels[0]?.length ?? 0, sampleRate, channels, channelMask };
}

/** The part of the block from `time` on, if there is any. */
export function blockFrom(block: PcmBlock, time: number): PcmBlock | undefined {
  const cut = Math.max(0, Math.round(time * block.sampleRate) - block.frame);
  if (cut >= block.length) return undefined;
  const channels = block.channels.map((channel) => channel.subarray(cut));
  return { ...block, frame: block.frame + cut, length: block.length - cut, channels };
}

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
  /** The samples that follow also come on this port, in place of any earlier one. */
  | { type: 'line'; port: MessagePort }
  /** The sound from this time on is not to be heard. */
  | { type: 'limit'; time: number }
  /** No more blocks will come, and silence follows the last. */
  | { type: 'finish' }
  | { type: 'speed'; speed: Speed }
  | { type: 'start'; from: StartPoint }
  | { type: 'stop' };

export type Report =
  /** The sample of media time `time` is rendered for `contextTime`, and the node has the samples up to `filled`. */
  | { type: 'position'; time: number; contextTime: number; rate: number; filled: number }
  /** The samples have run out. Positions follow again when there are more. */
  | { type: 'underrun' }
  | { type: 'failed'; message: string }
  /** The sound has faded out, and the node can be disconnected. */
  | { type: 'stopped' };
