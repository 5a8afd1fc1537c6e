export { planSegments } from '../../packages/convert/src/index.ts';
export { openMedia } from '../../packages/wasm-decoder/src/index.ts';
