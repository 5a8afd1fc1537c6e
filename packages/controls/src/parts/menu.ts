import type { Context } from '../context';
import { focusedNear, h, listen, setAttributes } from '../dom';
import { type IconName, icon } from '../icons';
import { markOverflow, placeMenu, revealRow } from './menu-layout';

export interface MenuItem {
  label: string;
  icon?: IconName;
  /** If set, the item is a radio button, and this says whether it is the chosen one. */
  checked?: boolean;
  /** Shown at the right end, such as the current choice of the page that the item opens. */
  value?: string;
  /** The menu stays open, for something that is done several times over. */
  repeats?: boolean;
  /** A page to go to, or something to do before the menu closes. */
  target: MenuPage | (() => void);
}

export interface MenuPage {
  title: string;
  /** Shown beside the title. */
  value?(): string;
  items(): MenuItem[];
}

/** The one pop-up menu. It lies in the top layer, so that neither a small player nor the page clips it. */
export class Menu {
  readonly element = h('div', { part: 'menu', role: 'menu', popover: 'manual', tabindex: -1, hidden: true });
  readonly #context: Context;
  #open: { opener: HTMLElement; pages: MenuPage[]; listening: AbortController } | null = null;
  #drawn = '';

  constructor(context: Context) {
    this.#context = context;
    this.element.addEventListener('keydown', (event) => this.#onKey(event));
    this.element.addEventListener('scroll', () => markOverflow(this.element));
    context.on(context.media, 'emptied', () => this.close());
    context.onDestroy(() => this.close());
    context.onRender(() => this.#draw());
  }

  get isOpen(): boolean {
    return this.#open !== null;
  }

  /** Makes `opener` a menu button. */
  attach(opener: HTMLElement): void {
    setAttributes(opener, { 'aria-haspopup': 'menu', 'aria-expanded': 'false' });
  }

  toggle(opener: HTMLElement, page: MenuPage): void {
    const wasOpen = this.#open?.opener === opener;
    this.close();
    if (wasOpen) return;
    const listening = new AbortController();
    this.#open = { opener, pages: [page], listening };
    const options = { signal: listening.signal, capture: true };
    const { window } = this.#context;
    listen(window, 'resize scroll', () => this.#place(), options);
    listen(
      window,
      'pointerdown',
      (event) => {
        // A press outside the player closes the menu. Inside it, the picture and the buttons do that themselves.
        if (!event.composedPath().includes(this.#context.root)) this.close();
      },
      options,
    );
    opener.setAttribute('aria-expanded', 'true');
    this.element.hidden = false;
    this.element.showPopover?.();
    this.#context.render();
  }

  close(): void {
    if (!this.#open) return;
    const { opener, listening } = this.#open;
    this.#open = null;
    this.#drawn = '';
    listening.abort();
    const focused = focusedNear(this.element);
    if (this.element.contains(focused)) {
      // After a click, Space should play rather than open the menu again.
      if (focused?.matches(':focus-visible')) opener.focus({ preventScroll: true });
      else this.#context.focus();
    }
    opener.setAttribute('aria-expanded', 'false');
    if (this.element.isConnected) this.element.hidePopover?.();
    this.element.hidden = true;
    this.#context.render();
  }

  get #rows(): HTMLElement[] {
    return [...this.element.children] as HTMLElement[];
  }

  /** Draws the current page if it has changed, keeping the focus on the row of that label. */
  #draw(focusLabel = focusedNear(this.element)?.getAttribute('data-label')): void {
    const pages = this.#open?.pages ?? [];
    const page = pages.at(-1);
    if (!page) return;
    const items = page.items();
    const state = JSON.stringify([
      page.title,
      page.value?.(),
      items.map(({ label, checked, value }) => [label, checked, value]),
    ]);
    if (state === this.#drawn) return;
    this.#drawn = state;

    const rows = items.map((item) => this.#row(item));
    this.element.setAttribute('aria-label', page.title);
    this.element.replaceChildren(...(pages.length > 1 ? [this.#backRow(page)] : []), ...rows);
    this.#place();
    const kept = items.findIndex(({ label }) => label === focusLabel);
    const checked = items.findIndex((item) => item.checked);
    this.#focus(rows[kept >= 0 ? kept : Math.max(0, checked)]);
  }

  #row({ label, icon: name, checked, value, repeats, target }: MenuItem): HTMLElement {
    const opens = typeof target !== 'function';
    const row = h(
      'button',
      {
        type: 'button',
        part: 'menu-item',
        tabindex: -1,
        role: checked === undefined ? 'menuitem' : 'menuitemradio',
        'aria-checked': checked === undefined ? null : String(checked),
        'aria-haspopup': opens && 'menu',
        'data-label': label,
      },
      icon(name ?? 'check'),
      h('span', { class: 'label', dir: 'auto' }, label),
    );
    if (value) row.append(h('span', { class: 'value', dir: 'auto' }, value));
    if (opens) row.append(icon('forward'));
    row.addEventListener('click', () => {
      if (opens) {
        this.#open?.pages.push(target);
        this.#draw(null);
      } else {
        if (!repeats) this.close();
        target();
      }
    });
    return row;
  }

  #backRow({ title, value }: MenuPage): HTMLElement {
    const label = `${this.#context.strings.back}: ${title} ${value?.() ?? ''}`.trim();
    const attributes = { type: 'button', class: 'back', role: 'menuitem', tabindex: -1, 'aria-label': label };
    const row = h('button', { ...attributes, part: 'menu-item' }, icon('back'), h('span', { class: 'label' }, title));
    if (value) row.append(' ', h('span', { class: 'value' }, value()));
    row.addEventListener('click', () => this.#back());
    return row;
  }

  #back(): void {
    const pages = this.#open?.pages ?? [];
    if (pages.length > 1) this.#draw(pages.pop()?.title);
  }

  #focus(row: HTMLElement | undefined): void {
    if (!row) return;
    // The focused row is the only tab stop. A list that scrolls needs one to be accessible by keyboard.
    for (const other of this.#rows) other.tabIndex = other === row ? 0 : -1;
    row.focus({ preventScroll: true });
    revealRow(this.element, row);
  }

  #place(): void {
    if (this.#open) placeMenu(this.element, this.#open.opener, this.#context);
  }

  #onKey(event: KeyboardEvent): void {
    const rows = this.#rows;
    const index = rows.indexOf(focusedNear(this.element) as HTMLElement);
    const { key } = event;
    // Closing hands the focus to the opener, from where Tab moves on.
    if (key === 'Tab') this.close();
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    if (key === 'Escape') this.close();
    else if (key === 'ArrowDown') this.#focus(rows[(index + 1) % rows.length]);
    else if (key === 'ArrowUp') this.#focus(rows.at(Math.max(0, index) - 1));
    else if (key === 'Home') this.#focus(rows[0]);
    else if (key === 'End') this.#focus(rows.at(-1));
    else if (key === 'ArrowLeft') this.#back();
    else if (key === 'ArrowRight') {
      if (rows[index]?.hasAttribute('aria-haspopup')) rows[index].click();
    } else if (/^\S$/.test(key)) {
      const following = [...rows.slice(index + 1), ...rows.slice(0, index + 1)];
      this.#focus(following.find((row) => row.dataset.label?.toLowerCase().startsWith(key.toLowerCase())));
    } else return;
    event.preventDefault();
  }
}
