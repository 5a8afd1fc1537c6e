// Reads and demuxes one file or stream, and serves its packets to the decode workers.

import { AnyVideoError, closedError, type ErrorCode, expose, messageOf, type Remote } from '@anyvideo/runtime';
import { ByteStore } from '../bytes/byte-store';
import { type HttpRequest, HttpTransport } from '../bytes/http-transport';
import { BlobTransport, StreamTransport, type Transport } from '../bytes/transport';
import type { FeedStatus } from '../feed';
import { LiveSource } from '../live/live-source';
import { servePackets } from '../packet-port';
import { FileSource } from './file-source';
import { MediaFile } from './media-file';

const STATUS_INTERVAL_MS = 40;

export type SourceInput =
  { blob: Blob } | { url: string; credentials: RequestCredentials; hasHeaders: boolean } | { stream: true };

/** What the page does for the worker. */
export interface SourceHost {
  module(): Promise<WebAssembly.Module>;
  headers(): Promise<Array<[string, string]>>;
  pull(): Promise<Uint8Array | null>;
  /** Bytes arrive, but the file is not open yet. */
  progress(): void;
  status(status: FeedStatus): void;
  failed(code: ErrorCode, message: string): void;
}

const connections = new Map<number, () => void>();
let store: ByteStore | undefined;
let source: FileSource | LiveSource | undefined;

function transportFor(input: SourceInput, host: Remote<SourceHost>): Transport {
  if ('blob' in input) return new BlobTransport(input.blob);
  if ('stream' in input) return new StreamTransport(() => host.pull());
  const headers: HttpRequest['headers'] = input.hasHeaders ? () => host.headers() : undefined;
  return new HttpTransport({ ...input, headers });
}

function reporter(host: Remote<SourceHost>): () => void {
  let isDue = false;
  let last = '';
  const report = () => {
    isDue = false;
    if (!source) return void (store?.held.length && host.progress());
    const failure = store?.failure ?? (source instanceof LiveSource ? source.failure : undefined);
    if (failure)
      return void host.failed(failure instanceof AnyVideoError ? failure.code : 'crashed', messageOf(failure));
    const { status } = source;
    const text = JSON.stringify(status);
    if (text !== last) host.status(status);
    last = text;
  };
  return () => {
    if (!isDue) setTimeout(report, STATUS_INTERVAL_MS);
    isDue = true;
  };
}

const service = {
  async open(input: SourceInput, host: Remote<SourceHost>) {
    const report = reporter(host);
    store = new ByteStore(transportFor(input, host));
    store.onchange = report;
    const [module] = await Promise.all([host.module(), store.head()]);
    const file = await MediaFile.open(module, store, 'stream' in input);
    const opened = file.isStream ? new LiveSource(file) : new FileSource(file);
    if (opened instanceof FileSource) await opened.scan?.headStart;
    source = opened;
    source.onchange = report;
    const { status } = source;
    return { info: { ...file.info, duration: status.duration }, status, live: file.isStream };
  },

  connect(id: number, port: MessagePort): void {
    if (!source) throw closedError();
    connections.set(id, servePackets(source, port));
  },

  disconnect(id: number): void {
    connections.get(id)?.();
    connections.delete(id);
  },

  setReadAhead(enabled: boolean, postponed?: boolean): void {
    store?.setReadAhead(enabled, postponed);
  },
};

export type SourceService = typeof service;

expose(service);
