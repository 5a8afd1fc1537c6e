import type { Packet, PacketSource } from '@anyvideo/wasm-decoder';
import { ChannelSplitter, ccDataIn } from './cc-data';

/** Pictures come in decode order, so this many are held back until none can come that is shown before them. */
const REORDERED_PICTURES = 8;

export interface CaptionChannel {
  /** Of the video. */
  codec: string;
  /** As `ChannelSplitter` names it. */
  name: string;
  /** The earliest time from which the video can be read. */
  earliest(): number;
  /** Called for each picture, with the channels that have data in it. */
  heard(channels: string[]): void;
}

/** Makes a video track look like a subtitle track, whose packets are the bytes of one caption channel. */
export function captionPackets(video: PacketSource, channel: CaptionChannel): PacketSource {
  return {
    read(trackId, start) {
      const cursor = video.read(trackId, Math.max(start, channel.earliest()));
      const splitter = new ChannelSplitter();
      const held: Array<{ time: number; triples: number[] }> = [];
      return {
        async next() {
          const batch = await cursor.next();
          for (const { time, data } of batch.packets) held.push({ time, triples: ccDataIn(data, channel.codec) });
          held.sort((a, b) => a.time - b.time);
          const due = held.splice(0, batch.end ? held.length : held.length - REORDERED_PICTURES);
          const packets = due.flatMap(({ time, triples }): Packet[] => {
            const channels = splitter.split(triples);
            channel.heard([...channels.keys()]);
            const bytes = channels.get(channel.name);
            return bytes ? [{ data: Uint8Array.from(bytes), time, duration: 0, key: true }] : [];
          });
          return { packets, until: Math.min(batch.until, held[0]?.time ?? Infinity), end: batch.end };
        },
        close: () => cursor.close(),
      };
    },
  };
}
