import { convert } from './convert';
import type { Host } from './job';
import type { ClipOptions } from './options';

/** A clip is for sharing, so its MP4 keeps to the codecs that programs other than browsers play too. */
const RARE_IN_MP4 = /mp4; codecs="(vp09|opus|flac)/;

export async function exportClip(host: Host, source: string | URL | Blob, options: ClipOptions = {}): Promise<Blob> {
  const { format = 'mp4' } = options;
  if (!source) throw new TypeError('The source of a clip must be a URL or a Blob.');
  if (format !== 'mp4' && format !== 'webm')
    throw new TypeError(`The format must be 'mp4' or 'webm', not '${format}'.`);
  let type = '';
  const reader = convert(
    host,
    source,
    { ...options, format },
    {
      accepts: (mimeType) => !RARE_IN_MP4.test(mimeType),
      // The clip ends up in memory anyway, and held whole it gets its index at the front.
      heldBytes: 2 ** 28,
      onPlan(mimeType) {
        type = mimeType.replace(/;.*/, '');
      },
    },
  ).getReader();
  const parts: BlobPart[] = [];
  for (let part = await reader.read(); !part.done; part = await reader.read()) parts.push(part.value);
  return new Blob(parts, { type });
}
