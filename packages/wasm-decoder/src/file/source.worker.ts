// Reads and demuxes any number of files and streams, and serves their packets to the decode workers.

import {
  AnyVideoError,
  closedError,
  type ErrorCode,
  expose,
  messageOf,
  type Remote,
  transfer,
  wrap,
} from '@anyvideo/runtime';
import { InputConnection } from '../bytes/input-connection';
import type { FeedStatus } from '../feed';
import { servePackets } from '../packet-port';
import type { DemuxerName } from '../wasm/families';
import { HostedSource } from './hosted-source';
import type { InputHost, SourceInput } from './input-link';
import type { DemuxerLoader } from './open-media-file';

const STATUS_INTERVAL_MS = 40;

/** What the page does for the worker. */
export interface SourceHost extends InputHost {
  module: DemuxerLoader;
  /** Bytes arrive, but the file is not open yet. */
  progress(): void;
  status(status: FeedStatus): void;
  failed(code: ErrorCode, message: string, status?: number): void;
}

/** By the id of the page's lease. Each has the ways to close the ports that serve it, by their ids. */
const hosted = new Map<number, { source: HostedSource; ports: Map<number, () => void> }>();

const demuxModules: Partial<Record<DemuxerName, WebAssembly.Module>> = {};

/** Each message brings another object for the same module, and only files with the same object share instances. */
async function sharedModule(host: Remote<SourceHost>, name: DemuxerName): Promise<WebAssembly.Module> {
  const module = demuxModules[name] ?? (await host.module(name));
  demuxModules[name] ??= module;
  return demuxModules[name];
}

function reporter(source: HostedSource, host: Remote<SourceHost>): () => void {
  let isDue = false;
  let last = '';
  const report = () => {
    isDue = false;
    const { status, failure } = source;
    if (!status) return void (source.store.held.length && host.progress());
    const known = failure instanceof AnyVideoError ? failure : undefined;
    if (failure) return void host.failed(known?.code ?? 'crashed', messageOf(failure), known?.status);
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
  /** `hostPort` serves a SourceHost. */
  open(id: number, input: SourceInput, hostPort: MessagePort) {
    const host = wrap<SourceHost>(hostPort);
    const source = new HostedSource(new InputConnection(input, host));
    source.onchange = reporter(source, host);
    hosted.set(id, { source, ports: new Map() });
    return source.open((name) => sharedModule(host, name));
  },

  connect(id: number, portId: number, port: MessagePort): void {
    const file = hosted.get(id);
    if (!file) throw closedError();
    file.ports.set(portId, servePackets(file.source, port));
  },

  disconnect(id: number, portId: number): void {
    const ports = hosted.get(id)?.ports;
    ports?.get(portId)?.();
    ports?.delete(portId);
  },

  async attachments(id: number) {
    const attached = await hosted.get(id)?.source.attachments();
    if (!attached) throw closedError();
    const buffers = attached.fonts.map(({ data }) => data.buffer);
    return transfer(attached, buffers);
  },

  setReadAhead(id: number, enabled: boolean, postponed?: boolean, canPlay?: boolean): void {
    hosted.get(id)?.source.store.setReadAhead(enabled, postponed, canPlay);
  },

  close(id: number): void {
    const file = hosted.get(id);
    hosted.delete(id);
    for (const stop of file?.ports.values() ?? []) stop();
    file?.source.close();
  },
};

export type SourceService = typeof service;

expose(service);
