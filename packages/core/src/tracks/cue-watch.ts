// Cues are the browser's own VTTCue objects. Their `track` property knows only the browser's tracks, and nothing
// reports when a script edits one. So while a cue is in one of our tracks, we define properties on the cue itself that
// return our track and report edits.
import type { TextTrackState } from './text-track-state';

const owners = new WeakMap<VTTCue, TextTrackState>();

const EDITABLE = 'startTime endTime text vertical snapToLines line lineAlign position positionAlign size align region';

const ACCESSORS = EDITABLE.split(' ').map((name): [string, PropertyDescriptor] => [
  name,
  {
    configurable: true,
    get() {
      return Reflect.get(Object.getPrototypeOf(this), name, this);
    },
    set(this: VTTCue, value) {
      Reflect.set(Object.getPrototypeOf(this), name, value, this);
      owners.get(this)?.cueEdited(name.endsWith('Time'));
    },
  },
]);
ACCESSORS.push([
  'track',
  {
    configurable: true,
    get(this: VTTCue) {
      return owners.get(this)?.track;
    },
  },
]);

/** Where the browser lacks a setting, the parser leaves a plain property, which must stay as it is. */
const accessorsFor = (cue: VTTCue) => ACCESSORS.filter(([name]) => name in Object.getPrototypeOf(cue));

export function watchCue(cue: VTTCue, owner: TextTrackState): void {
  owners.set(cue, owner);
  for (const [name, accessor] of accessorsFor(cue)) Object.defineProperty(cue, name, accessor);
}

export function unwatchCue(cue: VTTCue): void {
  owners.delete(cue);
  for (const [name] of accessorsFor(cue)) Reflect.deleteProperty(cue, name);
}
