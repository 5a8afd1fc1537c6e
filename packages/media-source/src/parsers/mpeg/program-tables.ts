// The tables that say which PID carries what: ITU-T H.222.0 2.4.4.

import { concat } from '@anyvideo/runtime';
import { ByteReader, latin1 } from '../bytes';
import { encrypted, unsupportedCodec } from '../faults';
import { type AudioHeaderReader, readAdtsHeader, readDolbyHeader, readMpegAudioHeader } from './audio-header';
import { H264, HEVC, MPEG2, type VideoSyntax } from './video-stream';

export interface ProgramStream {
  pid: number;
  language: string;
  syntax: VideoSyntax | AudioHeaderReader;
}

/** By stream type. */
const SYNTAXES: Record<number, ProgramStream['syntax']> = {
  1: MPEG2,
  2: MPEG2,
  3: readMpegAudioHeader,
  4: readMpegAudioHeader,
  15: readAdtsHeader,
  27: H264,
  36: HEVC,
  129: readDolbyHeader,
  135: readDolbyHeader,
};

/** Sound and pictures that would be missed if they were passed over like data. */
const UNSUPPORTED: Record<number, string> = {
  16: 'MPEG-4 Visual',
  17: 'AAC in LATM',
  51: 'VVC',
  130: 'DTS',
  234: 'VC-1',
};

/** The stream types of HLS's SAMPLE-AES. */
const ENCRYPTED = [0xc1, 0xc2, 0xcf, 0xdb];

const PRIVATE_DATA = 0x06;
const LANGUAGE_TAG = 0x0a;
const DVB_DOLBY_TAGS = [0x6a, 0x7a];

/** Gathers a table section from the transport packets of one PID. */
export class SectionAssembler {
  #bytes: Uint8Array | undefined;

  /** Once the section is whole, gives what lies between its header and its checksum. */
  push(payload: Uint8Array, isStart: boolean, tableId: number): ByteReader | undefined {
    if (isStart) this.#bytes = payload.subarray(1 + (payload[0] ?? 0));
    else this.#bytes &&= concat([this.#bytes, payload]);
    const bytes = this.#bytes;
    const end = 3 + ((((bytes?.[1] ?? 0) & 15) << 8) | (bytes?.[2] ?? 0));
    if (!bytes || bytes.length < end) return undefined;
    this.#bytes = undefined;
    return bytes[0] === tableId ? new ByteReader(bytes.slice(8, end - 4), 'An MPEG-TS table') : undefined;
  }
}

/** The PID of the first program's map. */
export function readAssociation(table: ByteReader): number | undefined {
  while (table.remaining) {
    const program = table.uint(2);
    const pid = table.uint(2) & 0x1fff;
    if (program) return pid;
  }
  return undefined;
}

function readDescriptors(table: ByteReader): Map<number, Uint8Array> {
  const list = new ByteReader(table.take(table.uint(2) & 0xfff), table.name);
  const descriptors = new Map<number, Uint8Array>();
  while (list.remaining) descriptors.set(list.uint(1), list.take(list.uint(1)));
  return descriptors;
}

export function readProgramMap(table: ByteReader): ProgramStream[] {
  const streams: ProgramStream[] = [];
  readDescriptors(table.skip(2));
  while (table.remaining) {
    const type = table.uint(1);
    const pid = table.uint(2) & 0x1fff;
    const descriptors = readDescriptors(table);
    if (ENCRYPTED.includes(type)) throw encrypted();
    if (UNSUPPORTED[type]) throw unsupportedCodec(`${UNSUPPORTED[type]} in MPEG-TS`);
    const isDolby = type === PRIVATE_DATA && DVB_DOLBY_TAGS.some((tag) => descriptors.has(tag));
    const syntax = isDolby ? readDolbyHeader : SYNTAXES[type];
    const language = descriptors.get(LANGUAGE_TAG);
    if (syntax) streams.push({ pid, syntax, language: language ? latin1(language.subarray(0, 3)) : '' });
  }
  return streams;
}
