// Opens a WebAssembly video decoder on as many cores as it should have: threads where memory can be shared, and other
// decode workers where it cannot.
import { coreCount, type Remote, transfer } from '@anyvideo/runtime';
import type { ParallelRead } from '../parallel/dispatcher';
import { Helpers } from '../parallel/helpers';
import { ParallelDecoder } from '../parallel/parallel-decoder';
import { canSplit } from '../parallel/split-finder';
import type { CodecConfig, VideoTrackInfo } from '../types';
import { decoderModuleFor } from '../wasm/families';
import { canShareMemory } from '../wasm/memory';
import {
  clampThreads,
  isSmallPicture,
  spareContextsFor,
  threadCountFor,
  waitingPictureBytes,
} from '../wasm/thread-count';
import type { PictureDecoder } from './decoder';
import type { PictureBuffers } from './picture-buffers';
import type { DecodeHost, DecodeSettings } from './protocol';
import { openWasmPictureDecoder } from './wasm-picture-decoder';

export interface VideoContext {
  track: VideoTrackInfo;
  settings: DecodeSettings;
  host: Remote<DecodeHost>;
  buffers: PictureBuffers;
  /** The read that is running. */
  read(): ParallelRead;
}

function wantedCores({ width = 0, height = 0 }: CodecConfig, { threads, lowLatency }: DecodeSettings): number {
  // Each frame thread holds one picture back.
  const cores = Math.min(coreCount(), lowLatency ? 2 : Infinity);
  return clampThreads(threads ?? threadCountFor(width, height, cores));
}

/** The channels are made here, because Firefox may lose shared memory that is sent from a transferred port. */
async function startThreads(host: Remote<DecodeHost>, count: number): Promise<MessagePort[]> {
  const channels = Array.from({ length: count }, () => new MessageChannel());
  const theirs = channels.map(({ port2 }) => port2);
  await host.startThreads(transfer(theirs, theirs));
  return channels.map(({ port1 }) => port1);
}

/** Undefined for a codec that no module has. */
export async function openOnCores(
  config: CodecConfig,
  { track: { hasAlpha }, settings, host, buffers, read }: VideoContext,
): Promise<PictureDecoder | undefined> {
  // Even on one thread, shared memory saves the copy of each picture.
  const name = decoderModuleFor(config.codec, canShareMemory(), 'video');
  if (!name) return;
  // Frame threads would delay the two bitstreams of a picture with alpha by different amounts, and their key frames
  // need not coincide.
  const cores = hasAlpha ? 1 : wantedCores(config, settings);
  const count = name.endsWith('-threads') ? cores : 1;
  const [module, threads] = await Promise.all([host.module(name), count > 1 ? startThreads(host, count) : []]);
  const spareContexts = settings.lowLatency ? 0 : spareContextsFor(config.width ?? 0, config.height ?? 0, count);
  const group = count === 1 && isSmallPicture(config) ? name : undefined;
  const decoder = await openWasmPictureDecoder(module, config, { threads, spareContexts, hasAlpha, group });
  // Only a file can be read far ahead: a stream has yet to arrive, and a MediaSource's frames may be replaced.
  if (count === cores || !settings.canRewind || !canSplit(config)) return decoder;
  const helpers = new Helpers(host, module, config, cores - 1);
  const resources = { helpers, buffers, memory: waitingPictureBytes(), isEager: settings.threads !== undefined };
  return new ParallelDecoder(decoder, config, resources, read);
}
