// A worklet cannot fetch, so the library's 20 KB are bundled in.
import binary from '@echogarden/sonic-wasm/sonic.wasm' with { type: 'bytes' };
import { Sonic } from './stretcher';

export const sonic = new Sonic(binary);
