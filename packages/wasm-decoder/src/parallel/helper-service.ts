// A decode worker's side of helping another: a decoder that does the jobs that come over a port.
import { closedError, expose, freeBytes, transfer } from '@anyvideo/runtime';
import { PictureBuffers } from '../decode/picture-buffers';
import { openWasmPictureDecoder, type WasmPictureDecoder } from '../decode/wasm-picture-decoder';
import type { CodecConfig } from '../types';
import { copyOut, type Job, type LoosePicture, perform } from './job';

/** Milliseconds after a request for one of the worker's own tracks, during which it has no time to spare. */
const BUSY_MS = 500;

export interface HelperService {
  /** False if the worker is busy with tracks of its own. */
  open(module: WebAssembly.Module, config: CodecConfig): Promise<boolean>;
  /** `spare` is a buffer for a picture to come. `isBusy` asks to be given no further group. */
  perform(job: Job, spare?: ArrayBuffer): { pictures: LoosePicture[]; isBusy: boolean };
}

let lastOwnWork = -Infinity;
const isBusy = () => performance.now() - lastOwnWork < BUSY_MS;

export function noteOwnWork(): void {
  lastOwnWork = performance.now();
}

/** Returns the way to stop. */
export function serveHelper(port: MessagePort): () => void {
  const buffers = new PictureBuffers();
  let decoder: WasmPictureDecoder | undefined;
  const service: HelperService = {
    async open(module, config) {
      if (!isBusy()) decoder = await openWasmPictureDecoder(module, config);
      return !!decoder;
    },
    perform(job, spare) {
      if (!decoder) throw closedError();
      if (spare) buffers.giveBack(spare);
      const pictures = perform(decoder, job).map((picture) => copyOut(picture, buffers, job.halvings));
      if (job.packet) freeBytes(job.packet.data);
      const moved = pictures.map(({ buffer }) => buffer);
      return transfer({ pictures, isBusy: isBusy() }, moved);
    },
  };
  expose(service, port);
  return () => {
    port.close();
    decoder?.close();
    decoder = undefined;
  };
}
