import type { NativeExports, NativeModule } from '../native-module';

type Pointer = number;

/** What native/mux exports. Its files say what each call takes. A negative result is an error. */
export interface MuxExports extends NativeExports {
  mux_create(muxer: Pointer, seekable: boolean): number;
  mux_tag(key: Pointer, value: Pointer): number;
  mux_language(code: Pointer): number;
  mux_chapter(start: number, end: number): number;
  mux_stream(codec: Pointer, extradata: Pointer, size: number, disposition: number): number;
  mux_video(width: number, height: number, aspect: number, rate: number, entry: Pointer, pixels: Pointer): void;
  mux_color(matrix: number, primaries: number, transfer: number, fullRange: boolean): void;
  mux_orientation(a: number, b: number, c: number, d: number): number;
  mux_crop(top: number, bottom: number, left: number, right: number): number;
  mux_audio(sampleRate: number, channels: number, mask: number, bits: number, priming: number): void;
  mux_start(settings: Pointer, duration: number): number;
  mux_packet(size: number): Pointer;
  mux_side_data(kind: number, size: number): Pointer;
  mux_write(stream: number, time: number, decodeTime: number, duration: number, key: boolean, padding: number): number;
  mux_next_media_box(): number;
  mux_finish(end: number): number;
}

export type MuxModule = NativeModule<MuxExports>;
