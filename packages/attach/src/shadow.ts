/** The members of an element that can be shadowed: its own accessors and methods, which hide its prototype's. */
export type Members = Partial<Record<keyof HTMLMediaElement, unknown>>;

/**
 * Lays members over those of an element until the signal is aborted. Host players do the same, before or after us, so
 * `make` is given an object that reaches what was there before, and a member that has since been covered is left.
 */
export function shadow(element: HTMLMediaElement, signal: AbortSignal, make: (beneath: object) => Members): void {
  const before = Object.getOwnPropertyDescriptors(element);
  const members = Object.getOwnPropertyDescriptors(make(Object.create(Object.getPrototypeOf(element), before)));
  Object.defineProperties(element, members);
  signal.addEventListener('abort', () => {
    for (const name of Object.keys(members) as Array<keyof Members>) {
      const now = Object.getOwnPropertyDescriptor(element, name);
      if (now?.get !== members[name]?.get || now?.value !== members[name]?.value) continue;
      if (before[name]) Object.defineProperty(element, name, before[name]);
      else Reflect.deleteProperty(element, name);
    }
  });
}

/** Reads a property as the browser has it, whatever lies over it. */
export const nativeOf = <Name extends keyof HTMLMediaElement>(element: HTMLMediaElement, name: Name) =>
  Reflect.get(HTMLMediaElement.prototype, name, element);
