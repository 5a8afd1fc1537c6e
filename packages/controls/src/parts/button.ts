import type { Context } from '../context';
import { focusedNear, h, setAttributes } from '../dom';
import { type IconName, icon } from '../icons';
import type { PartName } from '../part-names';

export interface ButtonLook {
  label: string;
  icon: IconName;
  hidden?: boolean;
  /** Whether the feature that the button toggles is on. */
  active?: boolean;
}

export interface ButtonSpec {
  part: PartName;
  /** The keyboard shortcut for the same action. */
  key?: string;
  look(): ButtonLook;
  press(button: HTMLButtonElement): void;
}

export function button(context: Context, { part, key, look, press }: ButtonSpec): HTMLButtonElement {
  const element = h('button', { type: 'button', part: `button ${part}`, 'aria-keyshortcuts': key ?? null });
  element.addEventListener('click', () => press(element));
  let shown: IconName | undefined;
  context.onRender(() => {
    const { label, icon: name, hidden = false, active = false } = look();
    if (hidden && focusedNear(element) === element) context.focus();
    const tip = key ? `${label} (${key})` : label;
    setAttributes(element, { 'aria-label': label, 'data-tip': tip, 'data-active': active, hidden });
    if (name !== shown) element.replaceChildren(icon(name));
    shown = name;
  });
  return element;
}
