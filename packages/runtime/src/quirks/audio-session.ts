let claims = 0;
/** The type was 'auto' until a claim set it. A type that the page chose is left alone. */
let isOurs = false;

/**
 * Makes the page's audio session one for playback, until the returned function is called.
 *
 * On iOS, Web Audio is otherwise ambient sound, which obeys the silent switch and stops in the background (WebKit's
 * `hasPlayBackAudioSession`, bug 261554). The type is given back, because a playback session cannot record.
 */
export function claimPlaybackSession(): () => void {
  const session = (navigator as { audioSession?: { type: string } }).audioSession;
  claims++;
  if (session?.type === 'auto') {
    session.type = 'playback';
    isOurs = true;
  }
  return () => {
    if (--claims) return;
    if (isOurs && session?.type === 'playback') session.type = 'auto';
    isOurs = false;
  };
}
