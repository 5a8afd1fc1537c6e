// Properties that mirror a content attribute: https://html.spec.whatwg.org/#reflect

interface Reflection {
  get(element: Element, attribute: string): unknown;
  set?(element: Element, attribute: string, value: unknown): void;
}

export function parseUrl(url: string, element: Element): string | null {
  try {
    return new URL(url, element.baseURI).href;
  } catch {
    return null;
  }
}

export const BOOLEAN: Reflection = {
  get: (element, attribute) => element.hasAttribute(attribute),
  set: (element, attribute, value) => element.toggleAttribute(attribute, !!value),
};

export const URL_STRING: Reflection = {
  get(element, attribute) {
    const value = element.getAttribute(attribute);
    return value === null ? '' : (parseUrl(value, element) ?? value);
  },
};

const MAX_LONG = 2 ** 31 - 1;

export const UNSIGNED_LONG: Reflection = {
  get(element, attribute) {
    const value = Number.parseInt(element.getAttribute(attribute) ?? '', 10);
    return value > 0 && value <= MAX_LONG ? value : 0;
  },
  set(element, attribute, value) {
    const number = Number(value) >>> 0;
    element.setAttribute(attribute, `${number > MAX_LONG ? 0 : number}`);
  },
};

/** Any unknown value reads as the first of `keywords`. */
export function enumerated(keywords: string[], { empty = keywords[0], nullable = false } = {}): Reflection {
  return {
    get(element, attribute) {
      const value = element.getAttribute(attribute)?.toLowerCase();
      if (value === undefined && nullable) return null;
      return value === '' ? empty : (keywords.find((keyword) => keyword === value) ?? keywords[0]);
    },
    set(element, attribute, value) {
      if (nullable && value == null) element.removeAttribute(attribute);
      else element.setAttribute(attribute, `${value}`);
    },
  };
}

/**
 * Defines properties that reflect attributes. Each attribute is named as its property, in lower case. Returns the
 * attributes' names.
 */
export function reflect(Class: { prototype: Element }, properties: Record<string, Reflection>): string[] {
  return Object.entries(properties).map(([property, { get, set }]) => {
    const attribute = property.toLowerCase();
    Object.defineProperty(Class.prototype, property, {
      configurable: true,
      enumerable: true,
      get() {
        return get(this, attribute);
      },
      set(value) {
        if (set) set(this, attribute, value);
        else this.setAttribute(attribute, value);
      },
    });
    return attribute;
  });
}
