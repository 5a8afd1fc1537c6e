export { guessEncoding } from './guess-encoding';
