// Decodes one track. Audio and video each get a worker, so that slow video never starves the sound.
import { closedError, expose, type Remote, transfer } from '@anyvideo/runtime';
import type { PacketSource } from '../feed';
import { remotePackets } from '../packet-port';
import type { AudioTrackInfo, VideoTrackInfo } from '../types';
import { PacketQueue } from './packet-queue';
import { audioPipeline, type Pipeline, videoPipeline } from './pipelines';
import type { DecodeHost, DecodeSettings, Delivery, Loan, ReadRequest } from './protocol';

let attached: { trackId: number; source: PacketSource; pipeline: Pipeline } | undefined;
let current: { packets: PacketQueue; items: ReturnType<Pipeline['read']> } | undefined;
/** Resolves once the read before has let go of the decoder. */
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

  /** Supersedes the read before, whose waiting `next` calls fail. */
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

  /** Null at the end. `clock` is where the viewer is, if there is one. */
  async next(returned: Loan[], clock: number | undefined): Promise<Delivery | null> {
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
