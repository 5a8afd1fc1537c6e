export { convert } from './convert';
export { exportClip } from './export-clip';
export { record } from './record';
export { planSegments } from './segments';
