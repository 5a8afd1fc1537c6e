// Comlink, taught to carry an AnyVideoError's code. Both ends of a connection import it from here.
import * as Comlink from 'comlink';
import { AnyVideoError, type ErrorCode, messageOf } from '../errors';
import { pageState } from '../page-state';

export type { Remote } from 'comlink';

interface Thrown {
  code: ErrorCode;
  message: string;
  status?: number;
}

function carryErrorCodes(): void {
  const standard = Comlink.transferHandlers.get('throw');
  if (!standard) return;
  Comlink.transferHandlers.set('throw', {
    canHandle: standard.canHandle,
    serialize({ value }: { value: unknown }): [Thrown, Transferable[]] {
      const known = value instanceof AnyVideoError ? value : undefined;
      return [{ code: known?.code ?? 'crashed', message: messageOf(value), status: known?.status }, []];
    },
    deserialize({ code, message, status }: Thrown): never {
      throw new AnyVideoError(code, message, status);
    },
  });
}

/** A copy of Comlink honours only its own `proxy` and `transfer` marks, so lazy modules and the entry share one. */
const comlink = pageState('comlink', () => {
  carryErrorCodes();
  return { expose: Comlink.expose, wrap: Comlink.wrap, proxy: Comlink.proxy, transfer: Comlink.transfer };
});

/** Serves `api` to the other end of `endpoint`; in a worker, by default to the page. */
export const expose = (api: object, endpoint?: Comlink.Endpoint): void => comlink().expose(api, endpoint);

/**
 * Serves `api` to whoever wraps the returned port, until the signal is aborted. A worker that outlives the caller needs
 * this in place of `proxy`, whose object stays reachable until the worker's garbage is collected.
 */
export function exposeUntil(api: object, signal: AbortSignal): MessagePort {
  const { port1, port2 } = new MessageChannel();
  expose(api, port1);
  // In Node, a port that is listened to would keep the process alive.
  (port1 as { unref?(): void }).unref?.();
  signal.addEventListener('abort', () => port1.close());
  return port2;
}

/** The object that the other end of `endpoint` exposes. */
export const wrap = <Api>(endpoint: Comlink.Endpoint): Comlink.Remote<Api> => comlink().wrap<Api>(endpoint);

/** Marks an argument to be passed by reference, so that the other end can call it. */
export const proxy = <Value extends object>(value: Value): Value & Comlink.ProxyMarked => comlink().proxy(value);

/** Marks the buffers and ports in an argument or a result to be moved rather than copied. */
export const transfer = <Value>(value: Value, moved: Transferable[]): Value => comlink().transfer(value, moved);
