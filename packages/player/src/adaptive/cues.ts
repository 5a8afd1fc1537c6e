import type shaka from 'shaka-player/dist/shaka-player.hls-es2021.js';

type Cue = shaka.text.Cue;

const escapeText = (text: string) => text.replace(/&/g, '&amp;').replace(/</g, '&lt;');

/** The library parses WebVTT, TTML and CEA captions into one kind of tree. This writes it as WebVTT cue text. */
function textOf(cue: Cue): string {
  if (cue.lineBreak) return '\n';
  const text = cue.nestedCues.length ? cue.nestedCues.map(textOf).join('') : escapeText(cue.payload);
  const styles = {
    b: Number(cue.fontWeight) >= 700,
    i: `${cue.fontStyle}` === 'italic',
    u: cue.textDecoration.some((decoration) => `${decoration}` === 'underline'),
  };
  return Object.entries(styles).reduce((inner, [tag, on]) => (on && inner ? `<${tag}>${inner}</${tag}>` : inner), text);
}

/** TTML wraps its paragraphs, which have the times, in containers. */
const paragraphsOf = (cue: Cue): Cue[] => (cue.isContainer ? cue.nestedCues.flatMap(paragraphsOf) : [cue]);

const percent = (value: number) => Math.min(Math.max(value, 0), 100);

function toVttCue(cue: Cue): VTTCue {
  const result = new VTTCue(cue.startTime, cue.endTime, textOf(cue));
  result.id = cue.id ?? '';
  result.align = `${cue.textAlign}` as AlignSetting;
  result.vertical = (/^vertical-(..)/.exec(`${cue.writingMode}`)?.[1] ?? '') as DirectionSetting;
  // The library's 0 stands for a line number, and its 1 for a percentage.
  result.snapToLines = !cue.lineInterpretation;
  if (cue.line !== null) result.line = cue.line;
  if (cue.position !== null) result.position = percent(cue.position);
  if (cue.size) result.size = percent(cue.size);
  return result;
}

interface CueTarget {
  add(trackId: string, cues: VTTCue[]): void;
  remove(trackId: string, cue: VTTCue): void;
}

/** Stands where the library expects something that draws subtitles, and puts the cues in the element's text tracks. */
export class CueRelay implements shaka.extern.TextDisplayer {
  /** The element's id for the track that the library is fetching. */
  trackId: string | undefined;
  /** By content, since a cue that spans two segments is in both. */
  readonly #delivered = new Map<string, { trackId: string; cue: VTTCue }>();
  #isVisible = false;

  constructor(private readonly target: CueTarget) {}

  append(cues: Cue[]): void {
    const { trackId } = this;
    if (!trackId) return;
    const fresh: VTTCue[] = [];
    for (const cue of cues.flatMap(paragraphsOf).map(toVttCue)) {
      const key = [trackId, cue.startTime.toFixed(3), cue.endTime.toFixed(3), cue.text].join();
      if (!cue.text || this.#delivered.has(key)) continue;
      this.#delivered.set(key, { trackId, cue });
      fresh.push(cue);
    }
    this.target.add(trackId, fresh);
  }

  /** The library evicts cues with the media, which bounds the memory of a live stream. */
  remove(start: number, end: number): boolean {
    for (const [key, { trackId, cue }] of this.#delivered) {
      if (cue.startTime < start || cue.endTime > end) continue;
      this.#delivered.delete(key);
      this.target.remove(trackId, cue);
    }
    return true;
  }

  isTextVisible(): boolean {
    return this.#isVisible;
  }

  setTextVisibility(isVisible: boolean): void {
    this.#isVisible = isVisible;
  }

  // The element draws the cues, and forgets them with the resource.
  configure(): void {}
  setTextLanguage(): void {}
  async destroy(): Promise<void> {}
}
