import { compileCueStyles } from './cue-styles';
import css from './overlay.css';

type Blocks = readonly string[];

/** https://www.w3.org/TR/webvtt1/#default-classes */
const COLORS = ['white', 'lime', 'cyan', 'red', 'yellow', 'magenta', 'blue', 'black'];

/** The style sheets of an overlay: its own, and one for each file with STYLE blocks that has a cue on screen. */
export class StyleSheets {
  readonly #scopes = new WeakMap<Blocks, string>();
  #scopeCount = 0;
  #compiled = new WeakMap<Blocks, CSSStyleSheet>();

  constructor(private readonly root: ShadowRoot) {}

  /** The scope that marks a file's cues, so that its style sheet matches only them. */
  scopeOf(blocks: Blocks): string {
    const scope = this.#scopes.get(blocks) ?? String(++this.#scopeCount);
    this.#scopes.set(blocks, scope);
    return scope;
  }

  adopt(files: Blocks[]): void {
    const Sheet = this.root.ownerDocument.defaultView?.CSSStyleSheet;
    if (!Sheet) return;
    const current = this.root.adoptedStyleSheets;
    let [defaults] = current;
    // A constructed sheet belongs to one document, and is dropped when the element moves to another.
    if (!defaults) {
      const classes = COLORS.map((name) => `.${name} { color: ${name} } .bg_${name} { background-color: ${name} }`);
      defaults = new Sheet();
      defaults.replaceSync(`${css} @layer defaults { ${classes.join(' ')} }`);
      this.#compiled = new WeakMap();
    }
    const wanted = [defaults];
    for (const blocks of new Set(files)) {
      const sheet = this.#compiled.get(blocks) ?? compileCueStyles(blocks, this.scopeOf(blocks), new Sheet());
      this.#compiled.set(blocks, sheet);
      wanted.push(sheet);
    }
    if (wanted.length === current.length && wanted.every((sheet, index) => sheet === current[index])) return;
    this.root.adoptedStyleSheets = wanted;
  }
}
