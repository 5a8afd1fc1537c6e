import { configure } from 'anyvideo';
import { convert } from 'anyvideo/convert';
import * as decode from 'anyvideo/decode';

// For the tests to call.
Object.assign(window, { configure, convert, decode });
