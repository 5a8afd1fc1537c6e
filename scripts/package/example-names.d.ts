// The names that the manual's examples may use without declaring them.
import type * as Library from 'anyvideo';

declare global {
  const AnyVideo: typeof Library;
  const configure: typeof Library.configure;
  const convert: typeof Library.convert;
  const exportClip: typeof Library.exportClip;
  const openMedia: typeof Library.openMedia;

  const video: Library.AnyVideoElement;
  const media: Library.Media;
  const context: CanvasRenderingContext2D;
  const file: File;
  const url: string;
  const urlOrBlob: string | Blob;
  const signal: AbortSignal;
  const onProgress: (fraction: number) => void;
}
