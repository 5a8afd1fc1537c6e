// A source may change its H.264 or HEVC configuration on the way. Most containers have room for only one, but every
// decoder takes new parameter sets from the front of a key frame.
import { concat } from '@anyvideo/runtime';
import type { CodecConfig } from '@anyvideo/wasm-decoder';
import type { OutputPacket } from '../job';

/** The units of an avcC or hvcC record (ISO/IEC 14496-15), each behind its length as in a packet. */
export function unitsOfRecord(codec: string, record: Uint8Array): Uint8Array[] {
  const isAvc = codec === 'h264';
  const lengthBytes = ((record[isAvc ? 4 : 21] ?? 3) & 3) + 1;
  const units: Uint8Array[] = [];
  let at = isAvc ? 5 : 23;
  const byte = () => record[at++] ?? 0;
  const word = () => 256 * byte() + byte();
  for (let list = 0; list < (isAvc ? 2 : (record[22] ?? 0)); list++) {
    if (!isAvc) at++;
    for (let count = isAvc ? byte() & (list ? 255 : 31) : word(); count > 0 && at < record.length; count--) {
      const length = word();
      const unit = record.subarray(at, at + length);
      at += length;
      units.push(Uint8Array.of(0, 0, unit.length >> 8, unit.length).subarray(4 - lengthBytes), unit);
    }
  }
  return units;
}

export async function* withParameterSets(
  packets: AsyncIterable<OutputPacket>,
  { codec, extradata }: CodecConfig,
): AsyncGenerator<OutputPacket, void> {
  let units: Uint8Array[] = [];
  for await (const { config, ...packet } of packets) {
    const changed = config?.extradata;
    if (changed && /^(h264|hevc)$/.test(codec) && (units.length || `${changed}` !== `${extradata}`))
      units = changed[0] ? unitsOfRecord(codec, changed) : [changed];
    // Every key frame needs them from now on, as a player that seeks knows only those of the header.
    yield packet.key && units.length ? { ...packet, data: concat([...units, packet.data]) } : packet;
  }
}
