/** What a file's header says of its tracks. */
export interface Outline {
  /** How many video tracks there are. */
  video: number;
  /** FFmpeg's name for each audio track's codec, or '' for one that is not told apart here. */
  audio: string[];
  /** There are subtitles or chapters. */
  hasText: boolean;
}

/** Gives the bytes at an offset: fewer than `length` only at the end of the file. */
export type Read = (offset: number, length: number) => Promise<Uint8Array>;

export const textOf = (bytes: Uint8Array): string => String.fromCharCode(...bytes);

/** Big-endian. */
export const numberOf = (bytes: Uint8Array): number => bytes.reduce((sum, byte) => sum * 256 + byte, 0);
