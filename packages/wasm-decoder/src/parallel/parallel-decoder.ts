import { closedError } from '@anyvideo/runtime';
import type { PictureDecoder, RawPicture } from '../decode/decoder';
import type { WasmPictureDecoder } from '../decode/wasm-picture-decoder';
import type { CodecConfig, Packet } from '../types';
import { Dispatcher, type ParallelRead, type Resources } from './dispatcher';
import { SplitFinder } from './split-finder';

/**
 * Decodes one track on several workers that share no memory. To its caller it is one decoder that is given a packet at a
 * time. But it looks ahead in the caller's queue and has groups of pictures decoded side by side, so that the answer to a
 * packet is often there before the packet is given. Until that pays, it only passes packets to the worker's own decoder.
 */
export class ParallelDecoder implements PictureDecoder {
  skipNonReference = false;
  readonly keepsOrder: boolean;
  /** It outlasts a seek, as the parameter sets in the worker's own decoder do. */
  readonly #finder: SplitFinder;
  #dispatcher: Dispatcher | undefined;
  #wasReset = false;

  /** `currentRead` gives the read whose packets this is being given, in order and straight from the queue. */
  constructor(
    private readonly local: WasmPictureDecoder,
    private readonly config: CodecConfig,
    private readonly resources: Resources,
    private readonly currentRead: () => ParallelRead,
  ) {
    this.keepsOrder = local.keepsOrder;
    this.#finder = new SplitFinder(config);
  }

  /** How many workers are decoding. */
  get workers(): number {
    return 1 + this.resources.helpers.ready.length;
  }

  decode(packet: Packet): Promise<RawPicture[]> {
    const read = this.currentRead();
    if (read.packets.signal.aborted) throw closedError();
    if (this.#dispatcher?.read !== read) {
      this.#dispatcher?.close();
      this.#dispatcher = new Dispatcher(read, this.local, this.#finder, this.config, this.resources);
    }
    const number = read.packets.position - 1;
    // Playback that has fallen behind jumps to a key frame, and keeps what has been decoded from there on.
    if (this.#wasReset && !this.#dispatcher.skipTo(number)) this.local.reset();
    this.#wasReset = false;
    return this.#dispatcher.decode(number, packet, this.skipNonReference);
  }

  async drain(): Promise<RawPicture[]> {
    return this.#dispatcher?.read === this.currentRead() ? this.#dispatcher.drain() : [];
  }

  reset(): void {
    this.#wasReset = true;
  }

  close(): void {
    this.#dispatcher?.close();
    this.local.close();
  }
}
