// https://html.spec.whatwg.org/#honor-user-preferences-for-automatic-text-track-selection
// A page cannot read the user's caption preferences, which leaves the tracks that are marked as default.
import type { TextTrackState } from '../tracks/text-track-state';

export const groupOf = ({ description: { kind } }: TextTrackState) => (kind === 'captions' ? 'subtitles' : kind);

/** Only `added` tracks may change, so a new track never undoes what a script or the user chose. */
export function selectTextTracks(all: TextTrackState[], added: TextTrackState[]): void {
  for (const track of all) {
    if (!added.includes(track) || !track.description.isDefault || track.mode !== 'disabled') continue;
    const group = groupOf(track);
    if (group === 'chapters' || group === 'metadata') track.setMode('hidden');
    else if (!all.some((other) => other.mode === 'showing' && groupOf(other) === group)) track.setMode('showing');
  }
}
