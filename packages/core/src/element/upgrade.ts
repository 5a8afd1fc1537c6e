import { ownerOf } from '../webidl/interface';

/**
 * A property set before the element was defined hides the accessor of that name. This removes such properties, and
 * returns a function that assigns them again, once and in their order.
 */
export function takeEarlyProperties(element: HTMLElement): () => void {
  const early = Object.entries(element).filter(([key]) => {
    const owner = ownerOf(Object.getPrototypeOf(element), key);
    return owner && Object.getOwnPropertyDescriptor(owner, key)?.get && Reflect.deleteProperty(element, key);
  });
  return () => {
    for (const [key, value] of early.splice(0)) {
      try {
        Reflect.set(element, key, value);
      } catch (error) {
        reportError(error);
      }
    }
  };
}
