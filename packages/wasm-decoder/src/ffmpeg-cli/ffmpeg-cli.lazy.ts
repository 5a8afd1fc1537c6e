export { exportClip } from './export/export-clip';
export { addRareTracks, openRareContainer } from './play/open';
