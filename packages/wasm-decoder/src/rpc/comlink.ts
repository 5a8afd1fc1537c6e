// Comlink, taught to carry an AnyVideoError's code. Both ends of a connection import it from here.
import { type Endpoint, expose as exposeAny, type Remote, transferHandlers, wrap as wrapAny } from 'comlink';
import { AnyVideoError, type ErrorCode, messageOf } from '../errors';

export { proxy, type Remote, transfer } from 'comlink';

interface Thrown {
  code: ErrorCode;
  message: string;
}

function carryErrorCodes(): void {
  const standard = transferHandlers.get('throw');
  if (!standard) return;
  transferHandlers.set('throw', {
    canHandle: standard.canHandle,
    serialize({ value }: { value: unknown }): [Thrown, Transferable[]] {
      return [{ code: value instanceof AnyVideoError ? value.code : 'crashed', message: messageOf(value) }, []];
    },
    deserialize({ code, message }: Thrown): never {
      throw new AnyVideoError(code, message);
    },
  });
}

export function expose(api: object, endpoint?: Endpoint): void {
  carryErrorCodes();
  exposeAny(api, endpoint);
}

export function wrap<Api>(endpoint: Endpoint): Remote<Api> {
  carryErrorCodes();
  return wrapAny<Api>(endpoint);
}
