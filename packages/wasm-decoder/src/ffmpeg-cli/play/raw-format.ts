/** An uncompressed layout that both the core writes and our rawvideo decoder reads. */
export interface RawFormat {
  /** FFmpeg's name. */
  name: string;
  codecTag: number;
  frameBytes: number;
}

/** By subsampling: log2 across and down, and the FourCC at 8 bits. */
const PLANAR: Record<string, [number, number, string]> = {
  410: [2, 2, 'YUV9'],
  411: [2, 0, 'Y41B'],
  420: [1, 1, 'I420'],
  422: [1, 0, 'Y42B'],
  444: [0, 0, '444P'],
};

const fourCc = (text: string) => [...text].reduceRight((tag, letter) => tag * 256 + letter.charCodeAt(0), 0);

/** The nearest to a decoder's own pixel format, so that little is converted and alpha is kept. */
export function rawFormatFor(source: string, width: number, height: number): RawFormat {
  const [, family, sampling = '', depth] = /^(yuvj?)(\d{3})p(\d*)/.exec(source) ?? [];
  const planar = PLANAR[sampling];
  if (!planar) {
    // A palette may hold transparent entries, and an unknown format may turn out to have alpha.
    return /^(yuva|ya|gbrap|pal8|ayuv|$)|rgba|bgra|argb|abgr/.test(source)
      ? { name: 'rgba', codecTag: fourCc('RGBA'), frameBytes: 4 * width * height }
      : { name: 'rgb24', codecTag: fourCc('RGB\x18'), frameBytes: 3 * width * height };
  }
  const [across, down, tag] = planar;
  const samples = width * height + 2 * Math.ceil(width / 2 ** across) * Math.ceil(height / 2 ** down);
  if (!depth) return { name: `${family}${sampling}p`, codecTag: fourCc(tag), frameBytes: samples };
  // NUT's tags spell out the subsampling and the depth.
  const deepTag = `Y3${String.fromCharCode(10 * across + down, 10)}`;
  return { name: `yuv${sampling}p10le`, codecTag: fourCc(deepTag), frameBytes: 2 * samples };
}
