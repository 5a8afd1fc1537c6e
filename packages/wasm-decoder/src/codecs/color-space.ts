import type { ColorInfo } from '../types';

/** H.273 code points by their WebCodecs names. */
const MATRICES = { rgb: 0, bt709: 1, bt470bg: 5, smpte170m: 6, 'bt2020-ncl': 9 };
const PRIMARIES = { bt709: 1, bt470bg: 5, smpte170m: 6, bt2020: 9, smpte432: 12 };
const TRANSFERS = { bt709: 1, smpte170m: 6, linear: 8, 'iec61966-2-1': 13, pq: 16, hlg: 18 };

const nameIn = (table: Record<string, number>, code: number) => Object.keys(table).find((name) => table[name] === code);

export function colorOf({ matrix, primaries, transfer, fullRange }: VideoColorSpace): ColorInfo {
  const codeIn = (table: Record<string, number>, name: string | null) => table[name ?? ''] ?? 2;
  return {
    matrix: codeIn(MATRICES, matrix),
    primaries: codeIn(PRIMARIES, primaries),
    transfer: codeIn(TRANSFERS, transfer),
    fullRange: !!fullRange,
  };
}

const UNSPECIFIED = 2;

/** The bitstream's colour, with the container's in place of whatever it leaves unspecified. */
export function mergeColor(own: ColorInfo, container: ColorInfo | undefined): ColorInfo {
  const pick = (key: 'matrix' | 'primaries' | 'transfer') =>
    own[key] === UNSPECIFIED && container ? container[key] : own[key];
  const fullRange = own.fullRange || (own.matrix === UNSPECIFIED && !!container?.fullRange);
  return { ...own, matrix: pick('matrix'), primaries: pick('primaries'), transfer: pick('transfer'), fullRange };
}

/** Undefined without a matrix. Browsers ignore a partial colour space, so the rest defaults to BT.709. */
export function colorSpaceOf(color: ColorInfo | undefined): VideoColorSpaceInit | undefined {
  const matrix = color && nameIn(MATRICES, color.matrix);
  if (!color || !matrix) return;
  const primaries = nameIn(PRIMARIES, color.primaries) ?? 'bt709';
  const transfer = nameIn(TRANSFERS, color.transfer) ?? 'bt709';
  return { matrix, primaries, transfer, fullRange: color.fullRange } as VideoColorSpaceInit;
}
