import { checkStreamCount, LIMITS } from '@anyvideo/runtime';
import type { ByteReader, ByteStore } from '../bytes/byte-store';
import { peek } from '../bytes/peek';
import { type AttachedFile, attachedFiles, type Element, findAttachments } from '../demux/matroska-attachments';
import { isFontFile } from '../demux/media-info';
import type { MediaInfo } from '../types';

/** Attachments of this size in all cost less to read at once than to come back for. */
const SMALL_BYTES = 512 * 1024;

export type Attached = Pick<MediaInfo, 'fonts' | 'coverArt'>;

const isCover = ({ mimeType }: AttachedFile) => /^image\/(gif|jpeg|png|tiff)/.test(mimeType);

/** A file's attachments, which are kept from its demuxers and read only when they are needed. */
export class Attachments {
  /** All of them, with their count, where the file cannot be read again later. */
  #readEarly: { attached: Attached; count: number } | undefined;

  private constructor(
    private readonly store: ByteStore,
    readonly element: Element,
  ) {}

  /** Undefined where there are none, or the container's demuxer reads them itself. */
  static async find(store: ByteStore, seekable: boolean): Promise<Attachments | undefined> {
    const reader = store.open();
    try {
      const element = await findAttachments(reader, seekable);
      if (!element) return;
      const attachments = new Attachments(store, element);
      if (seekable) return attachments;
      // Reading on must not push the header out of the cache, as the demuxer has yet to see it.
      reader.pinning = true;
      await peek(reader, 0, element.start);
      attachments.#readEarly = await attachments.#read(0, true, Infinity);
      return attachments;
    } finally {
      reader.close();
    }
  }

  /** `atOpening` leaves the fonts out. */
  get areDeferred(): boolean {
    return !this.#readEarly && this.#size > SMALL_BYTES;
  }

  /** What is worth reading before the first picture. */
  async atOpening({ tracks }: MediaInfo): Promise<Attached> {
    if (!this.areDeferred) return this.all(tracks.length);
    // Over a network each file costs a request, so beside video a cover is looked for only where it belongs: first.
    const isCostly = this.store.transport.access !== 'local' && tracks.some(({ type }) => type === 'video');
    const most = isCostly && this.#size <= LIMITS.allocationBytes ? 1 : Infinity;
    return (await this.#read(tracks.length, false, most)).attached;
  }

  async all(tracks: number): Promise<Attached> {
    const { attached, count } = this.#readEarly ?? (await this.#read(tracks, true, Infinity));
    checkStreamCount(tracks + count);
    return attached;
  }

  get #size(): number {
    return this.element.end - this.element.start;
  }

  async #read(tracks: number, withFonts: boolean, most: number) {
    const reader = this.store.open();
    const attached: Attached = { fonts: [] };
    let count = 0;
    try {
      for await (const file of attachedFiles(reader, this.element, tracks)) {
        if (isCover(file)) attached.coverArt ??= await this.#load(reader, file);
        else if (withFonts && isFontFile(file.name, file.mimeType)) {
          const font = await this.#load(reader, file);
          if (font) attached.fonts.push(font);
        }
        if (++count >= most) break;
      }
      return { attached, count };
    } finally {
      reader.close();
    }
  }

  /** Undefined if the file is cut off before the attachment's end. */
  async #load(reader: ByteReader, { data: { body, end }, ...names }: AttachedFile) {
    if (end > (this.store.size ?? Infinity)) return;
    const data = await peek(reader, body, end - body);
    return data.length === end - body ? { ...names, data } : undefined;
  }
}
