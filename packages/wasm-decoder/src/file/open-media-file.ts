// Chooses between the two demuxer modules: the one for common containers, and the one for all the rest of FFmpeg's.
import { hasCode } from '@anyvideo/runtime';
import type { ByteStore } from '../bytes/byte-store';
import { traitsOf } from '../demux/containers';
import { isJpeg, notMedia, refuseNonMedia } from '../demux/non-media';
import type { DemuxerName } from '../wasm/families';
import { MediaFile } from './media-file';

export type DemuxerLoader = (name: DemuxerName) => Promise<WebAssembly.Module>;

export async function openMediaFile(load: DemuxerLoader, store: ByteStore, readOnce: boolean): Promise<MediaFile> {
  const openRare = async () => {
    const head = await store.head();
    refuseNonMedia(head);
    const file = await MediaFile.open(await load('rare-demux'), store, readOnce).catch((error) => {
      // Only the demuxer can tell one JPEG from a film of them, and it has found no film.
      throw isJpeg(head) && hasCode(error, 'unsupported-container') ? notMedia('an image') : error;
    });
    if (await isStillImage(file)) throw notMedia('an image');
    return file;
  };

  const module = await load('demux');
  let common: MediaFile;
  try {
    common = await MediaFile.open(module, store, readOnce);
  } catch (error) {
    if (hasCode(error, 'unsupported-container')) return openRare();
    throw error;
  }
  if (!common.description.containerIsGuess || common.isStream) return common;
  try {
    const rare = await openRare();
    common.firstReader.bytes.close();
    return rare;
  } catch (error) {
    // Nothing has a better claim. A stream that is very short, or lies behind much junk, gets a low score too.
    if (hasCode(error, 'unsupported-container') || hasCode(error, 'asset-missing')) return common;
    throw error;
  }
}

/** Whether the file is pictures alone, and too few of them for a film. FFmpeg reads images as it does video. */
async function isStillImage(file: MediaFile): Promise<boolean> {
  const { container, tracks } = file.info;
  const { leastPictures } = traitsOf(container);
  if (leastPictures === Infinity) return true;
  if (!leastPictures || file.isStream || tracks.some(({ type }) => type === 'audio')) return false;
  const { packets, bytes } = file.openReader();
  try {
    packets.select(tracks);
    for (let count = 0; count < leastPictures; count++) if (!(await packets.read())) return true;
    return false;
  } finally {
    bytes.close();
  }
}
