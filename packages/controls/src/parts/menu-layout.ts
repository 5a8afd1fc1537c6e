import type { Context } from '../context';
import { clamp } from '../format';

const GAP = 8;
/** The height of the marks that `markOverflow` turns on, which must not cover the focused row. */
const MARK_HEIGHT = 20;
/** With less room than this above the bar, the menu reaches out of the player. */
const MIN_ROOM = 180;

/** Puts the menu at the right end of its opener's bar: above it, unless there is more room below. */
export function placeMenu(menu: HTMLElement, opener: HTMLElement, { root, window }: Context): void {
  const { style } = menu;
  const player = root.getBoundingClientRect();
  const bar = (opener.closest('[part~=bar]') ?? opener).getBoundingClientRect();
  const { clientWidth } = window.document.documentElement;
  const inside = bar.top - Math.max(0, player.top);
  const below = window.innerHeight - bar.bottom;
  const upward = inside >= MIN_ROOM || bar.top >= below;
  const room = inside >= MIN_ROOM ? inside : Math.max(bar.top, below);
  style.maxHeight = `${room - 2 * GAP}px`;
  const { offsetWidth, offsetHeight } = menu;
  style.left = `${Math.max(0, Math.min(bar.right, clientWidth) - GAP - offsetWidth)}px`;
  style.top = `${upward ? bar.top - GAP / 2 - offsetHeight : bar.bottom + GAP / 2}px`;
  markOverflow(menu);
}

/** Phones hide scroll bars, so the style sheet marks each edge beyond which there are more rows. */
export function markOverflow(menu: HTMLElement): void {
  const { scrollTop, scrollHeight, clientHeight } = menu;
  menu.toggleAttribute('data-more-above', scrollTop > GAP);
  menu.toggleAttribute('data-more-below', scrollHeight - clientHeight - scrollTop > GAP);
}

/** `scrollIntoView()` would scroll the page as well. */
export function revealRow(menu: HTMLElement, row: HTMLElement): void {
  const lowest = row.offsetTop + row.offsetHeight + MARK_HEIGHT - menu.clientHeight;
  menu.scrollTop = clamp(menu.scrollTop, lowest, row.offsetTop - MARK_HEIGHT);
}
