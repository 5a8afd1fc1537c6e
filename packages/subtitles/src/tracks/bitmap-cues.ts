import { openSubtitleDecoder } from '../decode/subtitle-decoder';
import type { SubtitleDecoder } from '../decode/types';
import type { BitmapSlot } from '../draw/types';
import type { BitmapFile, StoredBitmap } from '../formats/bitmap-files';
import type { SubtitleBitmap } from '../types';
import { CueFactory } from './cue-factory';
import { warn } from './warn';

const KEPT_BITMAPS = 4;
/** Nothing tells a cue that its track is gone, so the decoder's worker ends by itself when it is not used. */
const IDLE_MS = 20_000;

/** The cues of a file of bitmaps. Each is decoded when the overlay asks for its pixels or those of the cue before. */
export class BitmapCues {
  readonly cues: VTTCue[];
  readonly #slots: BitmapSlot[];
  /** By the cue's index, the oldest first. Null while it is being decoded, or if it cannot be. */
  readonly #decoded = new Map<number, SubtitleBitmap | null>();
  #decoder: SubtitleDecoder | undefined;
  #queue = Promise.resolve();
  #idle: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly file: BitmapFile,
    private readonly name: string,
  ) {
    const factory = new CueFactory({});
    const pixelsOf = (index: number) => {
      this.#request(index);
      this.#request(index + 1);
      return this.#decoded.get(index) ?? null;
    };
    this.#slots = file.bitmaps.map((_, index) => ({
      get bitmap() {
        return pixelsOf(index);
      },
    }));
    this.cues = file.bitmaps.map(({ start, end }, index) =>
      factory.create({ start, end, text: '', settings: '' }, this.#slots[index]),
    );
  }

  #request(index: number): void {
    const stored = this.file.bitmaps[index];
    if (!stored) return;
    const known = this.#decoded.get(index);
    this.#decoded.delete(index);
    this.#decoded.set(index, known ?? null);
    if (known !== undefined) return;
    for (const old of [...this.#decoded.keys()].slice(0, -KEPT_BITMAPS)) this.#decoded.delete(old);
    this.#queue = this.#queue
      .then(() => this.#decode(index, stored))
      .catch((error) => warn(`${this.name}, at ${stored.start} s`, error));
  }

  async #decode(index: number, { start, packets }: StoredBitmap): Promise<void> {
    if (!this.#decoded.has(index)) return;
    clearTimeout(this.#idle);
    const { config, language } = this.file;
    const track = { type: 'subtitle', id: 0, config, language, label: '', kind: '', isDefault: false } as const;
    this.#decoder ??= openSubtitleDecoder(track, { tracks: [] });
    let bitmap: SubtitleBitmap | undefined;
    try {
      await this.#decoder.reset();
      for (const data of packets()) {
        // Posting a view to the worker would copy the whole file behind it.
        bitmap =
          (await this.#decoder.decode({ data: data.slice(), time: start, duration: 0, key: true }))?.bitmap ?? bitmap;
      }
    } finally {
      this.#idle = setTimeout(() => {
        this.#decoder?.close();
        this.#decoder = undefined;
      }, IDLE_MS);
    }
    if (!bitmap) throw new Error('the subtitle is damaged');
    if (this.#decoded.has(index)) this.#decoded.set(index, bitmap);
    this.#slots[index]?.onFilled?.();
  }
}
