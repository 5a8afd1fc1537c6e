import type { Context } from '../context';
import { h } from '../dom';
import { fill } from '../strings';
import type { Notice } from './notice';

const SUBTITLE_FILE = /\.(vtt|srt|ass|ssa|sub|idx|sup|smi|sami|ttml|dfxp|xml|txt)$/i;

/** Takes subtitle files from the viewer, by a file picker or a drop, where the element has `addSubtitles()`. */
export class SubtitleFiles {
  /** Covers the player while files are dragged over it. */
  readonly dropCover: HTMLElement;
  readonly #picker = h('input', { type: 'file', multiple: true });

  constructor(
    private readonly context: Context,
    private readonly notice: Notice,
  ) {
    const { root, strings } = context;
    this.dropCover = h('div', { class: 'drop', hidden: true }, strings.dropSubtitles);
    this.#picker.addEventListener('change', () => {
      this.#add([...(this.#picker.files ?? [])]);
      this.#picker.value = '';
    });
    root.addEventListener('dragover', (event) => {
      // Names are secret until the drop, but a video or a picture shows by its type, and is the page's business.
      const mayBeSubtitles = ({ kind, type }: DataTransferItem) =>
        kind === 'file' && !/^(video|audio|image)\//.test(type);
      if (!this.areTaken || ![...(event.dataTransfer?.items ?? [])].some(mayBeSubtitles)) return;
      event.preventDefault();
      this.dropCover.hidden = false;
    });
    root.addEventListener('dragleave', () => {
      this.dropCover.hidden = true;
    });
    root.addEventListener('drop', (event) => {
      const wasInvited = !this.dropCover.hidden;
      this.dropCover.hidden = true;
      const files = [...(event.dataTransfer?.files ?? [])];
      if (this.areTaken && files.length && files.every(({ name }) => SUBTITLE_FILE.test(name))) {
        event.preventDefault();
        this.#add(files);
      } else if (wasInvited) this.#leaveToPage(event, files);
    });
  }

  get areTaken(): boolean {
    return this.context.isVideo && !!this.context.media.addSubtitles;
  }

  pick(): void {
    this.#picker.click();
  }

  /** The page may want other files. If it does not, the browser must not leave the page to open them. */
  #leaveToPage(event: DragEvent, files: File[]): void {
    const refuse = () => {
      if (!event.defaultPrevented) this.#refuse(files[0]?.name ?? '');
      event.preventDefault();
    };
    this.context.window.addEventListener('drop', refuse, { once: true, signal: this.context.signal });
  }

  /** The two files of a VobSub track go together. */
  #add(files: File[]): void {
    const { media, options } = this.context;
    const isPair = files.length === 2 && files.some(({ name }) => /\.idx$/i.test(name));
    for (const file of isPair ? [files] : files)
      media.addSubtitles?.(file).then(
        () => options.onTrackChosen?.('subtitles'),
        () => this.#refuse([file].flat()[0]?.name ?? ''),
      );
  }

  #refuse(name: string): void {
    this.notice.show(fill(this.context.strings.subtitlesUnreadable, { name }));
  }
}
