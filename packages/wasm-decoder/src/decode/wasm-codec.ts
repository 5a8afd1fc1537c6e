import { AnyVideoError, messageOf, picturesTooLarge } from '@anyvideo/runtime';
import type { CodecConfig, Packet } from '../types';
import type { Runtime } from '../wasm/instantiate';

export interface CodecExports extends Runtime {
  codec_open(name: number, extradata: number, ...numbers: number[]): number;
  packet_make(size: number): number;
  packet_add_palette(): number;
  codec_send(codec: number, time: number, duration: number, key: boolean, skipNonReference: boolean): void;
  codec_send_end(codec: number): void;
  codec_reset(codec: number): void;
  /** Only modules with decoders that cannot be flushed have it. True if it has closed the decoder. */
  codec_close_for_renewal?(codec: number): number;
  error_clear(): void;
  error_kind(): number;
  error_message(): number;
}

const TOO_LARGE = 1;
const NO_MEMORY = 2;
const PALETTE_SIZE = 1024;

/** Damage can pass for any kind of error, so an error counts only when it stops the output for this many packets. */
const PATIENCE = 60;

/** What the decoders in one instance have in common: a trap, and the record of errors, which is the last caller's. */
const instanceStates = new WeakMap<CodecExports, { trap?: string; caller?: symbol }>();

/** Drives one FFmpeg decoder in a WebAssembly instance (native/decode). The video and audio decoders both build on it. */
export class WasmCodec<Output extends { time: number }> {
  /** The decoder's AVCodecContext. */
  pointer: number;
  private readonly id = Symbol();
  private failure?: AnyVideoError;
  private hasGivenOutput = false;
  private failedPackets = 0;
  /** The time of a picture that was too large, unless a later one has come out since, which makes it mere damage. */
  private oversizedAt: number | undefined;

  /** `receive` takes one output from the decoder at that pointer, if it has any. */
  constructor(
    private readonly wasm: CodecExports,
    private readonly config: CodecConfig,
    private readonly threads: number,
    private readonly receive: (codec: number) => Output | undefined,
  ) {
    this.pointer = this.guard(() => this.open());
  }

  /** False after a trap or `close()`, when the instance must not be called again. */
  get usable(): boolean {
    return !this.failure;
  }

  decode({ data, palette, time, duration, key }: Packet, skipNonReference = false): Output[] {
    return this.guard(() => {
      // FFmpeg would take an empty packet for the end of the stream.
      if (!data.length) return [];
      this.write(this.wasm.packet_make(data.length), data);
      if (palette) {
        const whole = new Uint8Array(PALETTE_SIZE);
        whole.set(palette.subarray(0, PALETTE_SIZE));
        this.write(this.wasm.packet_add_palette(), whole);
      }
      this.wasm.codec_send(this.pointer, time, duration, key, skipNonReference);
      if (this.wasm.error_kind() === TOO_LARGE) this.oversizedAt ??= time;
      return this.collect(false);
    });
  }

  drain(): Output[] {
    return this.guard(() => {
      this.wasm.codec_send_end(this.pointer);
      const outputs = this.collect(true);
      this.reset();
      return outputs;
    });
  }

  reset(): void {
    this.failedPackets = 0;
    this.oversizedAt = undefined;
    if (!this.usable) return;
    this.guard(() => {
      if (this.wasm.codec_close_for_renewal?.(this.pointer)) this.renew();
      else this.wasm.codec_reset(this.pointer);
    });
  }

  /** Nothing is freed: the instance goes once its decoders are closed and no picture refers to its memory. */
  close(): void {
    this.failure = new AnyVideoError('closed', `The ${this.config.codec} decoder is closed.`);
  }

  /** Runs calls into the instance. A trap leaves its memory in an unknown state, and so ends its decoders. */
  guard<Result>(calls: () => Result): Result {
    if (this.failure) throw this.failure;
    const state = instanceStates.get(this.wasm) ?? {};
    instanceStates.set(this.wasm, state);
    try {
      if (state.trap === undefined) {
        if (state.caller !== this.id) this.wasm.error_clear();
        state.caller = this.id;
        return calls();
      }
    } catch (error) {
      if (error instanceof AnyVideoError) throw error;
      state.trap = messageOf(error);
    }
    this.failure = new AnyVideoError('crashed', `The ${this.config.codec} decoder crashed: ${state.trap}`);
    throw this.failure;
  }

  private open(): number {
    const { wasm, config } = this;
    const { extradata = new Uint8Array() } = config;
    const copy = (bytes: Uint8Array) => this.write(wasm.malloc(bytes.length), bytes);
    const copies = [copy(new TextEncoder().encode(`${config.codec}\0`)), copy(extradata)] as const;
    const numbers = [
      ...[extradata.length, config.codecTag, config.profile, config.bitRate, config.bitsPerCodedSample],
      ...[config.width, config.height, config.sampleRate, config.channels, config.channelMask, config.blockAlign],
    ];
    const pointer = wasm.codec_open(...copies, ...numbers.map((number) => number ?? 0), this.threads);
    for (const address of copies) wasm.free(address);
    if (!pointer) throw this.explain();
    return pointer;
  }

  private renew(): void {
    try {
      this.pointer = this.open();
    } catch (error) {
      // The old decoder is freed, so nothing may be sent to it any more.
      if (error instanceof AnyVideoError) this.failure = error;
      throw error;
    }
  }

  private write(address: number, bytes: Uint8Array): number {
    if (!address) throw this.explain(NO_MEMORY);
    new Uint8Array(this.wasm.memory.buffer).set(bytes, address);
    return address;
  }

  private collect(atEnd: boolean): Output[] {
    const outputs: Output[] = [];
    for (let output = this.receive(this.pointer); output; output = this.receive(this.pointer)) outputs.push(output);
    this.hasGivenOutput ||= outputs.length > 0;
    if (outputs.some(({ time }) => time >= (this.oversizedAt ?? Infinity))) this.oversizedAt = undefined;
    if (atEnd && this.oversizedAt !== undefined) throw picturesTooLarge();
    const errorKind = outputs.length ? 0 : this.wasm.error_kind();
    this.failedPackets = errorKind ? this.failedPackets + 1 : 0;
    const hopeless = errorKind && !this.hasGivenOutput && (atEnd || errorKind === TOO_LARGE);
    if (hopeless || this.failedPackets > PATIENCE) throw this.explain();
    return outputs;
  }

  private explain(errorKind = this.wasm.error_kind()): AnyVideoError {
    const { codec } = this.config;
    if (errorKind === TOO_LARGE) return picturesTooLarge();
    if (errorKind === NO_MEMORY) return new AnyVideoError('limit-exceeded', `The ${codec} decoder ran out of memory.`);
    const text = new Uint8Array(this.wasm.memory.buffer, this.wasm.error_message());
    const reason = String.fromCharCode(...text.subarray(0, text.indexOf(0))).trim();
    return new AnyVideoError(
      'unsupported-codec',
      `This ${codec} track cannot be decoded${reason ? `: ${reason}` : '.'}`,
    );
  }
}
