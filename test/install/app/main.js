import { configure } from 'anyvideo';
import * as decode from 'anyvideo/decode';

// For the tests to call.
Object.assign(window, { configure, decode });
