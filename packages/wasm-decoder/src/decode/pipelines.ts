// Puts together the stages inside a decode worker, from packets to messages for the page, for video and for audio.
import type { Remote } from '@anyvideo/runtime';
import type { ParallelRead } from '../parallel/dispatcher';
import { ParallelDecoder } from '../parallel/parallel-decoder';
import type { AudioTrackInfo, VideoTrackInfo } from '../types';
import { decoderModuleFor } from '../wasm/families';
import type { PictureDecoder, SoundDecoder } from './decoder';
import { DecoderSlot } from './decoder-slot';
import { dropLatePictures } from './drop-late-pictures';
import { envelope } from './envelope';
import { LineSender, type SentChunk } from './line-sender';
import { openOnCores } from './open-on-cores';
import type { PacketQueue } from './packet-queue';
import { PictureBuffers } from './picture-buffers';
import { PictureExporter } from './picture-exporter';
import { pictureStream } from './picture-stream';
import { picturesAt } from './pictures-at';
import type { BufferHandle, DecodeHost, DecodeSettings, Delivery, ReadRequest, Viewing } from './protocol';
import { prerollFor, soundStream } from './sound-stream';
import { stillPictures } from './still-pictures';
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
      const decoder = await openOnCores(config, { track, settings, host, buffers, read: () => read as ParallelRead });
      parallel = decoder instanceof ParallelDecoder ? decoder : undefined;
      return decoder;
    },
  });
  return {
    preroll: 0,
    async *read(packets, request) {
      slot.begin(request);
      if (settings.canRewind) await slot.openEarly();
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
        // A paused element keeps its first picture, which must not keep the decoder's whole memory alive.
        const { message, transfers } = exporter.export(picture, hasDelivered || !request.hasClock);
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
