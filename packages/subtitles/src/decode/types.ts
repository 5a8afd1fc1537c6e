import type { Packet } from '@anyvideo/wasm-decoder';
import type { Subtitle } from '../types';
import type { TextFormat } from './text-packets';

/** Turns the packets of one embedded track into subtitles. */
export interface SubtitleDecoder extends Omit<TextFormat, 'read'> {
  /** Each subtitle replaces the one before it, where text formats let them overlap. */
  replaces: boolean;
  /** Call it before the first packet, and after each seek. */
  reset(): Promise<void>;
  decode(packet: Packet): Promise<Subtitle | null>;
  /** Where one packet can hold several subtitles, this gives them all, and `decode` only the first. */
  decodeAll?(packet: Packet): Promise<Subtitle[]>;
  close(): void;
}
