export type * from './player';
