// Makes a class of ours look and behave like the platform interface of the same name.

/** A token that our code passes to constructors which the spec does not let scripts call. Without it they throw. */
export const INTERNAL = Symbol();

export function assertInternal(key: symbol): void {
  if (key !== INTERNAL) throw new TypeError('Illegal constructor');
}

/** Names the class, and where the browser has the interface too, makes `instanceof` hold for both. */
export function standInFor(name: string, Class: { prototype: object }): void {
  const { prototype } = Class;
  Object.defineProperty(Class, 'name', { value: name });
  Object.defineProperty(prototype, Symbol.toStringTag, { value: name, configurable: true });
  const native: object | undefined = Reflect.get(globalThis, name)?.prototype;
  if (!native) return;
  // The class inherits from the browser's interface, whose members throw when used on an object of ours. So each is
  // overridden, or hidden if we do not implement it.
  for (const key of Reflect.ownKeys(native)) {
    const owner = ownerOf(prototype, key);
    const member = owner ? Object.getOwnPropertyDescriptor(owner, key) : { writable: true };
    Object.defineProperty(prototype, key, { ...member, enumerable: Object.keys(native).includes(key as string) });
  }
  Object.setPrototypeOf(prototype, native);
}

/** The object on the prototype chain that has `key` as its own. */
export function ownerOf(object: object | null, key: PropertyKey): object | null {
  return !object || Object.hasOwn(object, key) ? object : ownerOf(Object.getPrototypeOf(object), key);
}

export function defineConstants(Class: { prototype: object }, constants: Record<string, number>): void {
  for (const [name, value] of Object.entries(constants))
    for (const target of [Class, Class.prototype]) Object.defineProperty(target, name, { value, enumerable: true });
}

export type EventHandler<E extends Event = Event> = ((event: E) => unknown) | null;

/** Adds an `on<type>` property for each event type. */
export function defineEventHandlers(Class: { prototype: EventTarget }, ...types: string[]): void {
  for (const type of types) {
    const handlers = new WeakMap<EventTarget, EventHandler>();
    function listener(this: EventTarget, event: Event) {
      if (handlers.get(this)?.call(this, event) === false) event.preventDefault();
    }
    Object.defineProperty(Class.prototype, `on${type}`, {
      configurable: true,
      enumerable: true,
      get() {
        return handlers.get(this) ?? null;
      },
      set(value) {
        const handler = typeof value === 'function' ? value : null;
        handlers.set(this, handler);
        this[handler ? 'addEventListener' : 'removeEventListener'](type, listener);
      },
    });
  }
}

/** The WebIDL conversion to `double`. */
export function toFinite(value: number, name: string): number {
  const number = +value;
  if (!Number.isFinite(number)) throw new TypeError(`${name} must be a finite number, not ${number}.`);
  return number;
}

/** Gives a list its indices as plain read-only properties, because a Proxy cannot be an event target. */
export function setListItems<Item>(list: ArrayLike<Item>, items: readonly Item[]): void {
  for (const [index, value] of items.entries())
    Object.defineProperty(list, index, { value, enumerable: true, configurable: true });
  for (let index = items.length; index in list; index++) Reflect.deleteProperty(list, index);
}
