// Decodes any number of tracks, which take turns. The page's scheduler decides which tracks share a worker.
import { beginSlice, closedError, expose, transfer, wrap } from '@anyvideo/runtime';
import type { PacketSource } from '../feed';
import { remotePackets } from '../packet-port';
import { noteOwnWork, serveHelper } from '../parallel/helper-service';
import type { AudioTrackInfo, VideoTrackInfo } from '../types';
import { PacketQueue } from './packet-queue';
import { audioPipeline, type Pipeline, videoPipeline } from './pipelines';
import type { BufferHandle, DecodeHost, DecodePorts, DecodeSettings, Delivery, ReadRequest, Viewing } from './protocol';

interface Read {
  request: ReadRequest;
  packets: PacketQueue;
  items: ReturnType<Pipeline['read']>;
  /** It has given the one picture that was wanted, and is kept in case the next is near. */
  isResting: boolean;
}

/** The worker's end of one DecodeConnection. */
class AttachedTrack {
  readonly #source: PacketSource;
  readonly #pipeline: Pipeline;
  #current: Read | undefined;
  /** Resolves once the previous read has finished with the decoder. */
  #idle: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly track: VideoTrackInfo | AudioTrackInfo,
    settings: DecodeSettings,
    private readonly ports: DecodePorts,
  ) {
    const host = wrap<DecodeHost>(ports.host);
    // Sound's packets are many and tiny, and nothing transfers them.
    this.#source = remotePackets(ports.packets, track.type === 'audio');
    this.#pipeline = track.type === 'video' ? videoPipeline(track, settings, host) : audioPipeline(track, host);
  }

  /** Begins a read, as after a seek. It replaces the previous one, whose waiting `next` calls fail. */
  start(request: ReadRequest): void {
    const last = this.#current;
    const isAlike = last?.isResting && request.isStill && request.decoder === last.request.decoder;
    if (isAlike && last.packets.leadsOnTo(last.request.start, request.start)) {
      last.request.start = request.start;
      last.isResting = false;
      return;
    }
    this.#end();
    const pipeline = this.#pipeline;
    const packets = new PacketQueue(
      (time) => this.#source.read(this.track.id, Math.max(time, 0)),
      request.start - pipeline.preroll,
    );
    const after = async function* (turn: Promise<unknown>) {
      await turn;
      yield* pipeline.read(packets, request);
    };
    this.#current = { request, packets, items: after(this.#idle), isResting: false };
  }

  /** Null at the end. */
  async next(returned: BufferHandle[], viewing: Viewing): Promise<Delivery | null> {
    beginSlice();
    noteOwnWork();
    this.#pipeline.feedback(returned, viewing);
    const read = this.#current;
    if (!read) throw closedError();
    const { value } = await read.items.next();
    read.isResting = !!value && !!read.request.isStill;
    return value ? transfer(value.delivery, value.transfers) : null;
  }

  stop(): void {
    if (!this.#current?.isResting) this.#end();
  }

  /** Resolves once the decoder is closed. */
  async close(): Promise<void> {
    this.#end();
    this.ports.packets.close();
    await this.#idle;
    this.ports.host.close();
    this.#pipeline.close();
  }

  #end(): void {
    this.#current?.packets.close();
    this.#idle = Promise.allSettled([this.#idle, this.#current?.items.return(undefined)]).then(() => {});
    this.#current = undefined;
  }
}

/** By the id of the page's lease. */
const attached = new Map<number, AttachedTrack>();
/** The ways to stop helping other workers, by the same ids. */
const helping = new Map<number, () => void>();

function trackOf(id: number): AttachedTrack {
  const track = attached.get(id);
  if (!track) throw closedError();
  return track;
}

const service = {
  attach(id: number, track: VideoTrackInfo | AudioTrackInfo, settings: DecodeSettings, ports: DecodePorts): void {
    attached.set(id, new AttachedTrack(track, settings, ports));
  },
  start: (id: number, request: ReadRequest) => trackOf(id).start(request),
  next: (id: number, returned: BufferHandle[], viewing: Viewing) => trackOf(id).next(returned, viewing),
  stop: (id: number) => trackOf(id).stop(),
  help(id: number, port: MessagePort): void {
    helping.set(id, serveHelper(port));
  },
  async detach(id: number): Promise<void> {
    helping.get(id)?.();
    helping.delete(id);
    const track = attached.get(id);
    attached.delete(id);
    await track?.close();
  },
};

export type DecodeService = typeof service;

expose(service);
