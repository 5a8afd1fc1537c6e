import { closedError, expose, transfer } from '@anyvideo/runtime';
import type { AssFrameRequest } from '../types';
import { Libass, type LibassAssets } from './libass';

let libass: Libass | undefined;

const api = {
  async open(assets: LibassAssets, header: string, fonts: Uint8Array[]) {
    libass = await Libass.open(assets, header, fonts);
  },
  render(request: AssFrameRequest) {
    if (!libass) throw closedError();
    const frame = libass.render(request);
    return transfer(frame, frame.sprite ? [frame.sprite.pixels.buffer] : []);
  },
};

export type LibassWorker = typeof api;

expose(api);
