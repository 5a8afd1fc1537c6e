import { checkPictureSize, hasCode } from '@anyvideo/runtime';
import type { CodecConfig, DecoderChoice, DecoderReason, Packet } from '../types';
import type { Decoder } from './decoder';
import { unsupportedCodec } from './unsupported-codec';
import { WebCodecsRecord } from './webcodecs-record';
import { WorkMeter } from './work-meter';

export type DecoderKind = Exclude<DecoderChoice, 'auto'>;

export interface Openers<D> {
  /** Gives the reason where the browser's decoder is not to be used. */
  webcodecs(config: CodecConfig, first: Packet): Promise<D | DecoderReason>;
  /** Gives undefined for a codec that no module has. */
  wasm(config: CodecConfig): Promise<D | undefined>;
  /**
   * Whether nothing from this key frame on depends on what came before it, so that decoders can change places there
   * unnoticed. Sound has no such packets, as each overlaps the one before.
   */
  isClosed?(config: CodecConfig, key: Packet): boolean;
}

/** With these reasons WebAssembly only stands in, until WebCodecs can return. */
const PASSING: DecoderReason[] = ['failed', 'open-key-frame'];

export function isSameConfig(a: CodecConfig, b: CodecConfig): boolean {
  const text = (config: CodecConfig) => JSON.stringify({ ...config, extradata: config.extradata?.join() });
  return a === b || text(a) === text(b);
}

/** Chooses a track's decoder, holds it across seeks, and replaces it when the configuration or the choice changes. */
export class DecoderSlot<D extends Decoder<unknown>> {
  choice: DecoderChoice = 'auto';
  /** Whether the track has ever given output. If not, it is undecodable, and not just damaged in places. */
  hasDecoded = false;
  readonly meter = new WorkMeter();
  #open: { decoder: D; kind: DecoderKind; reason: DecoderReason; config: CodecConfig } | undefined;
  readonly #record = new WebCodecsRecord();

  constructor(
    readonly trackConfig: CodecConfig,
    private readonly openers: Openers<D>,
  ) {}

  get kind(): DecoderKind | undefined {
    return this.#open?.kind;
  }

  get reason(): DecoderReason | undefined {
    return this.#open?.reason;
  }

  /** WebAssembly decodes only until WebCodecs can return. */
  get isStandingIn(): boolean {
    return !!this.#open && PASSING.includes(this.#open.reason);
  }

  /** Called before each read. */
  begin({ decoder, start, followsFailure }: { decoder: DecoderChoice; start: number; followsFailure?: boolean }): void {
    if (decoder !== this.choice) this.close();
    this.choice = decoder;
    if (followsFailure) this.#record.fail(start, !!this.#open?.decoder.wasReclaimed);
    else this.#record.seek();
  }

  /** Where the choice is WebAssembly whatever the packets hold, opens that while the first of them are being read. */
  async openEarly(): Promise<void> {
    if (this.#open || this.choice !== 'wasm') return;
    const config = this.trackConfig;
    checkPictureSize(config);
    // The first packet may bring another configuration, which is supported.
    const decoder = await this.openers.wasm(config).catch((error) => {
      if (!hasCode(error, 'unsupported-codec')) throw error;
      return undefined;
    });
    if (decoder) this.#open = { decoder, kind: 'wasm', reason: 'requested', config };
  }

  isOpenFor(config: CodecConfig): boolean {
    const open = this.#open;
    return !!open && !open.decoder.lost && isSameConfig(open.config, config);
  }

  /** Whether WebAssembly has been standing in for WebCodecs, which can take over again from this packet on. */
  canReturnAt(config: CodecConfig, packet: Packet): boolean {
    if (!packet.key || !this.isStandingIn || !this.openers.isClosed?.(config, packet)) return false;
    return !this.#record.objectionTo(packet.time, true);
  }

  /** A decoder with no history, ready for the key frame `first`. */
  async fresh(config: CodecConfig, first: Packet): Promise<D> {
    checkPictureSize(config);
    const isClosed = this.openers.isClosed?.(config, first) ?? true;
    const objection = this.choice === 'auto' ? this.#record.objectionTo(first.time, isClosed) : undefined;
    this.#record.start(isClosed);
    const open = this.#open;
    if (open && this.isOpenFor(config) && (objection ? open.kind === 'wasm' : !this.isStandingIn)) {
      if (this.isStandingIn && objection) open.reason = objection;
      open.decoder.reset();
      return open.decoder;
    }
    this.close();
    const answer = this.choice === 'wasm' ? 'requested' : (objection ?? (await this.openers.webcodecs(config, first)));
    if (typeof answer !== 'string') {
      const reason = this.choice === 'auto' ? 'supported' : 'requested';
      this.#open = { decoder: answer, kind: 'webcodecs', reason, config };
      return answer;
    }
    if (this.choice === 'webcodecs') throw unsupportedCodec(config, "this browser's WebCodecs");
    const decoder = await this.openers.wasm(config);
    if (!decoder) throw unsupportedCodec(config);
    this.#open = { decoder, kind: 'wasm', reason: answer, config };
    return decoder;
  }

  /** Told of each packet that goes into the decoder. */
  noteInput({ time }: Packet): void {
    if (this.kind === 'webcodecs') this.#record.sent(time);
  }

  noteOutputs(count: number): void {
    this.hasDecoded ||= count > 0;
    this.meter.count(count);
    if (this.kind === 'webcodecs') this.#record.received(count);
  }

  close(): void {
    this.#open?.decoder.close();
    this.#open = undefined;
  }
}
