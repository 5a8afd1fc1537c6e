/**
 * A DOMTokenList over any attribute. Scripts cannot construct one, so this is the class list of a spare element, and
 * the two attributes are kept equal. `update` must be called when the attribute changes.
 */
export function reflectTokenList(element: Element, attribute: string, supported: string[]) {
  const spare = element.ownerDocument.createElement('span');
  const list = spare.classList;
  const update = () => {
    spare.className = element.getAttribute(attribute) ?? '';
  };
  const write = (value: string) => element.setAttribute(attribute, value);
  for (const name of ['add', 'remove', 'toggle', 'replace'] as const) {
    const change = list[name];
    Object.defineProperty(list, name, {
      value(...tokens: string[]) {
        const before = spare.className;
        const result = Reflect.apply(change, list, tokens);
        if (spare.className !== before) write(spare.className);
        return result;
      },
    });
  }
  Object.defineProperties(list, {
    value: { get: () => spare.className, set: write },
    supports: { value: (token: string) => supported.includes(`${token}`.toLowerCase()) },
  });
  update();
  return { list, update };
}
