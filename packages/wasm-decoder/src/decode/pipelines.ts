// Puts together the stages inside a decode worker, from packets to messages for the page, for video and for audio.
import { type Remote, transfer } from '@anyvideo/runtime';
import type { ParallelRead } from '../parallel/dispatcher';
import { Helpers } from '../parallel/helpers';
import { ParallelDecoder } from '../parallel/parallel-decoder';
import { canSplit } from '../parallel/split-finder';
import type { AudioTrackInfo, CodecConfig, VideoTrackInfo } from '../types';
import { decoderModuleFor } from '../wasm/families';
import { canShareMemory } from '../wasm/memory';
import {
  clampThreads,
  isSmallPicture,
  spareContextsFor,
  threadCountFor,
  waitingPictureBytes,
} from '../wasm/thread-count';
import type { PictureDecoder, SoundDecoder } from './decoder';
import { DecoderSlot } from './decoder-slot';
import { dropLatePictures } from './drop-late-pictures';
import { envelope } from './envelope';
import { LineSender, type SentChunk } from './line-sender';
import type { PacketQueue } from './packet-queue';
import { PictureBuffers } from './picture-buffers';
import { PictureExporter } from './picture-exporter';
import { pictureStream } from './picture-stream';
import { picturesAt } from './pictures-at';
import type { BufferHandle, DecodeHost, DecodeSettings, Delivery, ReadRequest, Viewing } from './protocol';
import { prerollFor, soundStream } from './sound-stream';
import { stillPictures } from './still-pictures';
import { openWasmPictureDecoder } from './wasm-picture-decoder';
import { openWasmSoundDecoder } from './wasm-sound-decoder';
import { isClosedKeyFrame, openWebCodecsPictureDecoder } from './webcodecs-picture-decoder';
import { openWebCodecsSoundDecoder } from './webcodecs-sound-decoder';

export interface Pipeline {
  /** How many seconds before a read's start its packets should begin. */
  preroll: number;
  read(
    packets: PacketQueue,
    request: ReadRequest,
  ): AsyncGenerator<{ delivery: Delivery; transfers: Transferable[] }, void>;
  /** Takes what the page sends with each request: the buffers that it is done with, and how playback stands. */
  feedback(returned: BufferHandle[], viewing: Viewing): void;
  /** Frees the decoder. No read may be running. */
  close(): void;
}

function wantedCores({ width = 0, height = 0 }: CodecConfig, { threads, lowLatency }: DecodeSettings): number {
  // Each frame thread holds one picture back.
  const cores = Math.min(navigator.hardwareConcurrency || 1, lowLatency ? 2 : Infinity);
  return clampThreads(threads ?? threadCountFor(width, height, cores));
}

/** The channels are made here, because Firefox may lose shared memory that is sent from a transferred port. */
async function startThreads(host: Remote<DecodeHost>, count: number): Promise<MessagePort[]> {
  const channels = Array.from({ length: count }, () => new MessageChannel());
  const theirs = channels.map(({ port2 }) => port2);
  await host.startThreads(transfer(theirs, theirs));
  return channels.map(({ port1 }) => port1);
}

export function videoPipeline(track: VideoTrackInfo, settings: DecodeSettings, host: Remote<DecodeHost>): Pipeline {
  const buffers = new PictureBuffers();
  const exporter = new PictureExporter(track, buffers);
  let viewing: Viewing = {};
  let read: ParallelRead | undefined;
  let parallel: ParallelDecoder | undefined;
  const slot: DecoderSlot<PictureDecoder> = new DecoderSlot<PictureDecoder>(track.config, {
    webcodecs: (config, keyFrame) =>
      openWebCodecsPictureDecoder(track, config, keyFrame, {
        lowLatency: settings.lowLatency,
        isRequested: slot.choice === 'webcodecs',
        isAwaited: () => host.isAwaited().catch(() => true),
      }),
    isClosed: isClosedKeyFrame,
    async wasm(config) {
      // Even on one thread, shared memory saves the copy of each picture.
      const name = decoderModuleFor(config.codec, canShareMemory(), 'video');
      if (!name) return;
      // Frame threads would delay the two bitstreams of a picture with alpha by different amounts, and their key frames
      // need not coincide.
      const cores = track.hasAlpha ? 1 : wantedCores(config, settings);
      const count = name.endsWith('-threads') ? cores : 1;
      const [module, threads] = await Promise.all([host.module(name), count > 1 ? startThreads(host, count) : []]);
      const spareContexts = settings.lowLatency ? 0 : spareContextsFor(config.width ?? 0, config.height ?? 0, count);
      const group = count === 1 && isSmallPicture(config) ? name : undefined;
      const decoder = await openWasmPictureDecoder(module, config, {
        threads,
        spareContexts,
        hasAlpha: track.hasAlpha,
        group,
      });
      // Only a file can be read far ahead: a stream has yet to arrive, and a MediaSource's frames may be replaced.
      if (count === cores || !settings.canRewind || !canSplit(config)) return decoder;
      const helpers = new Helpers(host, module, config, cores - 1);
      const resources = { helpers, buffers, memory: waitingPictureBytes(), isEager: settings.threads !== undefined };
      parallel = new ParallelDecoder(decoder, config, resources, () => read as ParallelRead);
      return parallel;
    },
  });
  return {
    preroll: 0,
    async *read(packets, request) {
      slot.begin(request);
      let hasDelivered = false;
      const isContinuous = !request.isStill && !request.times;
      read = {
        packets,
        end: request.end,
        // The first picture has the processor to itself, and may be the only one that is wanted.
        mayWorkAhead: () =>
          isContinuous && hasDelivered && !slot.isStandingIn && (!request.hasClock || viewing.clock !== undefined),
        isPlaying: () => viewing.clock !== undefined,
        // A container's crop counts the pixels of the whole picture, and fields must not be mixed.
        leastScale: () => (track.crop || track.interlaced ? 1 : (viewing.scale ?? 1)),
      };
      const options = { packets, slot, track, range: request, clock: () => viewing.clock };
      const all = pictureStream(options, settings.canRewind);
      const wanted = request.times ? picturesAt(all, request.times) : all;
      const pictures = dropLatePictures(request.isStill ? stillPictures(all, request) : wanted, options.clock);
      for await (const { picture, dropped } of pictures) {
        const { message, transfers } = exporter.export(picture);
        const { kind: decoder, reason, meter } = slot;
        const delivery = { item: message, decoder, reason, work: meter.take(), dropped, workers: parallel?.workers };
        yield { delivery, transfers };
        hasDelivered = true;
      }
    },
    feedback(returned, latest) {
      for (const handle of returned) exporter.recycle(handle);
      viewing = latest;
    },
    close: () => slot.close(),
  };
}

export function audioPipeline(track: AudioTrackInfo, host: Remote<DecodeHost>): Pipeline {
  const slot: DecoderSlot<SoundDecoder> = new DecoderSlot<SoundDecoder>(track.config, {
    webcodecs: (config, first) => openWebCodecsSoundDecoder(config, first, slot.choice === 'webcodecs'),
    async wasm(config) {
      const name = decoderModuleFor(config.codec, false, 'audio');
      return name && openWasmSoundDecoder(await host.module(name), config, name);
    },
  });
  return {
    preroll: prerollFor(track.config.codec),
    async *read(packets, request) {
      slot.begin(request);
      const sound = soundStream(packets, slot, request);
      let chunks: AsyncIterable<SentChunk> = sound;
      if (request.columnSeconds) chunks = envelope(sound, request, request.columnSeconds);
      else if (request.offersLine) chunks = new LineSender(sound).chunks();
      for await (const item of chunks) {
        const buffers = request.offersLine ? [] : item.channels.map(({ buffer }) => buffer);
        yield {
          delivery: { item, decoder: slot.kind, reason: slot.reason, work: slot.meter.take() },
          transfers: item.linePort ? [item.linePort] : buffers,
        };
      }
    },
    feedback() {},
    close: () => slot.close(),
  };
}
