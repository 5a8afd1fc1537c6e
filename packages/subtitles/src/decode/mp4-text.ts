// WebVTT and TTML in MP4 (ISO/IEC 14496-30), for which FFmpeg has no decoders. One sample may hold many cues.
import type { Packet } from '@anyvideo/wasm-decoder';
import { readTtml } from '../formats/ttml';
import type { Subtitle } from '../types';
import type { SubtitleDecoder } from './types';

const textOf = (bytes?: Uint8Array) => new TextDecoder().decode(bytes);

function* boxesIn(bytes: Uint8Array): Generator<[type: string, body: Uint8Array]> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let at = 0; at + 8 <= bytes.length && view.getUint32(at) >= 8; at += view.getUint32(at)) {
    yield [textOf(bytes.subarray(at + 4, at + 8)), bytes.subarray(at + 8, at + view.getUint32(at))];
  }
}

async function readWebVtt({ data, time, duration }: Packet): Promise<Subtitle[]> {
  return [...boxesIn(data)]
    .filter(([type]) => type === 'vttc')
    .map(([, body]) => {
      const parts = new Map(boxesIn(body));
      return {
        start: time,
        end: time + duration,
        text: textOf(parts.get('payl')),
        settings: textOf(parts.get('sttg')),
      };
    });
}

/** A document has the times of the track, and counts only for as long as its sample lasts. Images may follow it. */
async function readTtmlSample({ data, time, duration }: Packet): Promise<Subtitle[]> {
  const document = /^.*<\/(?:\w+:)?tt>/s.exec(textOf(data))?.[0];
  const last = duration ? time + duration : undefined;
  return (document ? await readTtml(document, last) : [])
    .map((subtitle) => ({
      ...subtitle,
      start: Math.max(subtitle.start, time),
      end: Math.min(subtitle.end, last ?? Infinity),
    }))
    .filter(({ start, end }) => end > start);
}

export function mp4TextDecoder(codec: 'wvtt' | 'ttml'): SubtitleDecoder {
  const decodeAll = codec === 'wvtt' ? readWebVtt : readTtmlSample;
  return {
    replaces: false,
    reset: async () => {},
    decode: async (packet) => (await decodeAll(packet))[0] ?? null,
    decodeAll,
    close() {},
  };
}
