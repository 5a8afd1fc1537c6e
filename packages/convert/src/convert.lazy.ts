export { convert } from './convert';
export { exportClip } from './export-clip';
export { type Recorded, record } from './record';
export { planSegments } from './segments';
