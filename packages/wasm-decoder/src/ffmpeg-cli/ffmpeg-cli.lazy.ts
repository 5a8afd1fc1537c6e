export { exportClip } from './export/export-clip';
