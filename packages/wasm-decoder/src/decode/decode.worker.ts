// Decodes one track. Audio and video each get a worker, so that slow video never starves the sound.
import { closedError, expose, type Remote, transfer } from '@anyvideo/runtime';
import type { PacketSource } from '../feed';
import { remotePackets } from '../packet-port';
import type { AudioTrackInfo, VideoTrackInfo } from '../types';
import { PacketQueue } from './packet-queue';
import { audioPipeline, type Pipeline, videoPipeline } from './pipelines';
import type { BufferHandle, DecodeHost, DecodeSettings, Delivery, ReadRequest } from './protocol';

let attached: { trackId: number; source: PacketSource; pipeline: Pipeline } | undefined;
let current: { packets: PacketQueue; items: ReturnType<Pipeline['read']> } | undefined;
/** Resolves once the previous read has finished with the decoder. */
let idle: Promise<unknown> = Promise.resolve();

const service = {
  attach(
    track: VideoTrackInfo | AudioTrackInfo,
    port: MessagePort,
    settings: DecodeSettings,
    host: Remote<DecodeHost>,
  ) {
    const pipeline = track.type === 'video' ? videoPipeline(track, settings, host) : audioPipeline(track, host);
    attached = { trackId: track.id, source: remotePackets(port), pipeline };
  },

  /** Begins a read, as after a seek. It replaces the previous one, whose waiting `next` calls fail. */
  start(request: ReadRequest): void {
    if (!attached) throw closedError();
    service.stop();
    const { trackId, source, pipeline } = attached;
    const packets = new PacketQueue(
      (time) => source.read(trackId, Math.max(time, 0)),
      request.start - pipeline.preroll,
    );
    const after = async function* (turn: Promise<unknown>) {
      await turn;
      yield* pipeline.read(packets, request);
    };
    current = { packets, items: after(idle) };
  },

  /** Null at the end. `clock` is the playback position, if the track is being played. */
  async next(returned: BufferHandle[], clock: number | undefined): Promise<Delivery | null> {
    attached?.pipeline.feedback(returned, clock);
    if (!current) throw closedError();
    const { value } = await current.items.next();
    return value ? transfer(value.delivery, value.transfers) : null;
  },

  stop(): void {
    current?.packets.close();
    idle = Promise.allSettled([idle, current?.items.return(undefined)]).then(() => {});
    current = undefined;
  },
};

export type DecodeService = typeof service;

expose(service);
