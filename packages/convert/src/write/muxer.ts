import { concat } from '@anyvideo/runtime';
import { freePacketData, instantiate, loadModule } from '@anyvideo/wasm-decoder/internal';
import type { Job, OutputPacket, OutputTrack } from '../job';
import { NativeModule } from '../native-module';
import { describeFile } from './header';
import { findDuration } from './matroska-duration';
import type { MuxExports, MuxModule } from './mux-exports';
import { OutputBuffer } from './output-buffer';
import type { Writer, WriterOptions } from './writer';

const KIB = 1024;
const HELD_BYTES = 4096 * KIB;
/** A player steps over each media box of a plain MP4 to reach its index, so there should not be many. */
const MEDIA_BOX_BYTES = 16384 * KIB;
const CHUNK_BYTES = 64 * KIB;

/** The kinds of `mux_side_data`. */
const SIDE_DATA = { extradata: 0, blockAddition: 1, cueSettings: 2 };
/** A Matroska block addition starts with its 64-bit type, which is 1 for alpha. */
const ALPHA_ADDITION = Uint8Array.of(0, 0, 0, 0, 0, 0, 0, 1);

/**
 * Writes a container with libavformat. It runs on the caller's thread, as it only copies bytes.
 *
 * Muxers of plain files go back at the end to fill in their header, which a stream cannot do. So the first megabytes are
 * held back, and a file that ends within them is finished as if on a disk. A longer one stays valid without that step:
 * an MP4 becomes a series of media boxes, and the other formats have a way of saying "size unknown".
 */
export class Muxer implements Writer {
  readonly #origin: number;
  /** Where the latest picture or sound so far ends. */
  #reached = 0;
  #setDuration: ((seconds: number) => void) | undefined;

  private constructor(
    private readonly mux: MuxModule,
    private readonly output: OutputBuffer,
    private readonly job: Job,
    private readonly options: WriterOptions,
  ) {
    this.#origin = job.format.isSegments ? 0 : job.start;
  }

  static load(): Promise<WebAssembly.Module> {
    return loadModule('mux');
  }

  static async open(module: WebAssembly.Module, job: Job, tracks: OutputTrack[], options: WriterOptions) {
    const { format } = job;
    const output = new OutputBuffer(options.onPatch);
    const exports = await instantiate<MuxExports>(module, {
      write: (pointer: number, size: number, position: number) => output.write(position, mux.bytes(pointer, size)),
      read(pointer: number, size: number, position: number) {
        const bytes = output.read(position, size);
        mux.fill(pointer, bytes);
        return bytes.length;
      },
    });
    const mux: MuxModule = new NativeModule(exports, `write ${format.name}`);
    const muxer = new Muxer(mux, output, job, options);
    mux.check(() => exports.mux_create(mux.keep(format.muxer), !!format.rewritesHeader));
    describeFile(mux, job, tracks);

    let settings = [...format.settings, ...(muxer.#hasMediaBoxes ? ['movflags=faststart'] : [])].join(':');
    // The muxer would wait with its header, and with all that follows, for a packet of the empty track.
    if (tracks.some(({ first }) => !first)) settings = settings.replace('delay_moov', 'empty_moov');
    const end = Math.min(job.media.status.duration, format.isSegments ? Infinity : job.end);
    const duration = end < Infinity && !job.cutoff ? Math.round(1000 * (end - muxer.#origin)) / 1000 : 0;
    mux.check(() => exports.mux_start(mux.keep(settings), duration));
    if (format.rewritesHeader && /matroska|webm/.test(format.muxer))
      muxer.#setDuration = findDuration(output, duration);
    return muxer;
  }

  write(track: number, packet: OutputPacket): void {
    const { mux } = this;
    const { data, time, decodeTime = time, duration, key, trimEnd = 0, config, alpha, settings } = packet;
    const attach = (kind: number, bytes: Uint8Array) => mux.fill(mux.exports.mux_side_data(kind, bytes.length), bytes);
    mux.fill(mux.exports.mux_packet(data.length), data);
    freePacketData(data);
    if (config?.extradata) attach(SIDE_DATA.extradata, config.extradata);
    if (alpha) attach(SIDE_DATA.blockAddition, concat([ALPHA_ADDITION, alpha]));
    if (settings) attach(SIDE_DATA.cueSettings, new TextEncoder().encode(settings));
    const origin = this.#origin;
    this.#reached = Math.max(this.#reached, time + duration - trimEnd);
    const write = () =>
      mux.exports.mux_write(track, time - origin, decodeTime - origin, duration - trimEnd, key, trimEnd);
    mux.check(write, 'damaged');
  }

  take(): Iterable<Uint8Array<ArrayBuffer>> {
    const { output, mux } = this;
    if (output.length < this.#worthSending) return [];
    return output.take(this.#hasMediaBoxes ? mux.check(mux.exports.mux_next_media_box) : undefined);
  }

  finish(): Iterable<Uint8Array<ArrayBuffer>> {
    const { mux, job } = this;
    mux.check(() => mux.exports.mux_finish(job.end - this.#origin), 'damaged');
    this.#setDuration?.(this.#reached - this.#origin);
    return this.output.take();
  }

  get #hasMediaBoxes(): boolean {
    const { subtype, isFragmented } = this.job.format;
    return subtype === 'mp4' && !isFragmented && !this.options.onPatch;
  }

  get #worthSending(): number {
    const { format, media, cutoff } = this.job;
    const isWatched = format.isSegments || !!cutoff?.playhead || (media.feed.live && this.job.end === Infinity);
    if (format.rewritesHeader && !this.output.sent && !this.options.onPatch && (this.#hasMediaBoxes || !isWatched))
      return this.options.heldBytes ?? HELD_BYTES;
    if (this.#hasMediaBoxes) return MEDIA_BOX_BYTES;
    return isWatched ? 1 : CHUNK_BYTES;
  }
}
