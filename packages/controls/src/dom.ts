import type { PartName } from './part-names';

type Attributes = Record<string, string | number | boolean | null>;

/**
 * Sets attributes; false and null remove one. An unchanged value is not written again, as screen readers would repeat
 * it.
 */
export function setAttributes(element: Element, attributes: Attributes): void {
  for (const [name, value] of Object.entries(attributes)) {
    const text = value === true ? '' : String(value);
    if (value === false || value === null) element.removeAttribute(name);
    else if (element.getAttribute(name) !== text) element.setAttribute(name, text);
  }
}

export function setText(element: Element, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

/** Strings among the children become text nodes, never markup. */
export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes & { part?: PartName | `button ${PartName}` } = {},
  ...children: Array<Node | string>
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  setAttributes(element, attributes);
  element.append(...children);
  return element;
}

/** The focused element of the tree that holds `node`. */
export const focusedNear = (node: Node): Element | null => (node.getRootNode() as ShadowRoot).activeElement ?? null;

export function listen(
  target: EventTarget | undefined,
  types: string,
  listener: (event: Event) => void,
  options?: AddEventListenerOptions,
): void {
  for (const type of types.split(' ')) target?.addEventListener(type, listener, options);
}
