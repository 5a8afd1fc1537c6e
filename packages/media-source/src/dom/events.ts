import { fire, queueTask } from '@anyvideo/core/webidl';

export function queueEvents(target: EventTarget, ...types: string[]): void {
  for (const type of types) queueTask(() => fire(target, type));
}

export const invalidState = (message: string): DOMException => new DOMException(message, 'InvalidStateError');

export function quotaExceeded(message: string): DOMException {
  const Class: (new (message: string) => DOMException) | undefined = Reflect.get(globalThis, 'QuotaExceededError');
  return Class ? new Class(message) : new DOMException(message, 'QuotaExceededError');
}
