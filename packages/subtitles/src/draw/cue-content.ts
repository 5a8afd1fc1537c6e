/** The rest of a longer cue could not be on screen, and would only cost layout time. */
const MAX_CUE_CHARACTERS = 4096;

/** A cue's text as elements that carry WebVTT's own names, so that the selectors of a STYLE block fit them. */
export class CueContent {
  readonly root = document.createElement('span');
  /** The elements that have a timestamp before them, after them, or both. */
  readonly #timed: Array<{ element: Element; from: number; until: number }> = [];
  #lastTimestamp: number | undefined;
  #open: Array<{ until: number }> = [];

  /** `scope` marks every element for the style sheet of the cue's file. */
  constructor(
    cue: VTTCue,
    private readonly scope: string,
  ) {
    this.root.part.add('cue');
    this.root.dataset.scope = scope;
    if (cue.id) this.root.id = cue.id;
    const source = cue.text.length > MAX_CUE_CHARACTERS ? new VTTCue(0, 1, cue.text.slice(0, MAX_CUE_CHARACTERS)) : cue;
    this.#copy(source.getCueAsHTML(), this.root, 0);
  }

  get hasTimestamps(): boolean {
    return this.#lastTimestamp !== undefined;
  }

  /** Marks what `:past` and `:future` match. */
  setTime(time: number): void {
    if (!this.hasTimestamps) return;
    for (const { element, from, until } of this.#timed) {
      for (const [name, isOn] of [
        ['past', until < time],
        ['future', from > time],
      ] as const) {
        element.toggleAttribute(`data-${name}`, isOn);
        element.part.toggle(`cue-${name}`, isOn);
      }
    }
  }

  #copy(from: Node, to: Element, depth: number): void {
    for (const node of from.childNodes) {
      if (node instanceof ProcessingInstruction) {
        const time = node.data.split(':').reduce((sum, part) => sum * 60 + Number(part), 0);
        for (const entry of this.#open.splice(0)) entry.until = time;
        this.#lastTimestamp = time;
        continue;
      }
      // Bare text gets an element too, or karaoke would need a tag around every syllable.
      const isTag = node instanceof HTMLElement && depth < 32;
      const element = to.appendChild(isTag ? this.#tag(node) : document.createElement('span'));
      const entry = { element, from: this.#lastTimestamp ?? -Infinity, until: Infinity };
      if (isTag) this.#copy(node, element, depth + 1);
      else element.textContent = node.textContent;
      element.setAttribute(isTag ? 'data-scope' : 'data-text', this.scope);
      this.#timed.push(entry);
      this.#open.push(entry);
    }
  }

  #tag(node: HTMLElement): HTMLElement {
    const spanName = node.hasAttribute('title') ? 'v' : node.hasAttribute('lang') ? 'lang' : 'c';
    const element = document.createElement(node.localName === 'span' ? spanName : node.localName);
    if (node.title) element.setAttribute('voice', node.title);
    if (node.lang) element.lang = node.lang;
    for (const name of node.classList) {
      element.classList.add(name);
      // The colours of SRT and ASS that WebVTT has no class for.
      const color = /^color-(\w+)$/.exec(name)?.[1];
      if (color) element.style.color = /^[\da-f]{6}$/.test(color) ? `#${color}` : color;
    }
    return element;
  }
}
