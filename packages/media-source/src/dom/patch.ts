// Changes to the page's globals that can be taken back.

export type Undo = () => void;

/** Combines changes into one that is undone in reverse order. */
export const undoAll =
  (undos: Undo[]): Undo =>
  () => {
    for (const undo of undos.splice(0).reverse()) undo();
  };

/** Sets a property. Undoing restores it exactly, unless another script has replaced it since: then theirs stays. */
export function replaceProperty(target: object, key: string, value: unknown): Undo {
  const original = Object.getOwnPropertyDescriptor(target, key);
  Object.defineProperty(target, key, { value, writable: true, configurable: true });
  return () => {
    if (Reflect.get(target, key) !== value) return;
    if (original) Object.defineProperty(target, key, original);
    else Reflect.deleteProperty(target, key);
  };
}

type Method = (...args: never[]) => unknown;

/**
 * Replaces a method with what `wrap` makes of it. Another script may wrap or keep our method in turn, and then goes on
 * calling it after the undo. From then on it only passes its calls to the original.
 */
export function wrapMethod<Key extends string, Target extends Record<Key, Method>>(
  target: Target,
  key: Key,
  wrap: (original: Target[Key]) => Method,
): Undo {
  const original = target[key];
  let current: Method = wrap(original);
  const restore = replaceProperty(target, key, function (this: unknown, ...args: unknown[]) {
    return Reflect.apply(current, this, args);
  });
  return () => {
    current = original;
    restore();
  };
}
