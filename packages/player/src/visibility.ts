/**
 * Tells when nobody can see `surface`: its page is hidden, or it is scrolled away. A surface with no box counts as
 * seen, since a page hides a video that way to draw from it. Returns the way to stop.
 */
export function watchVisibility(surface: HTMLElement, onChange: (visible: boolean) => void): () => void {
  let scrolledAway = false;
  const report = () => onChange(!document.hidden && !scrolledAway);
  const observer = new IntersectionObserver(
    (entries) => {
      const entry = entries.at(-1);
      scrolledAway = !!entry && !entry.isIntersecting && entry.boundingClientRect.width > 0;
      report();
    },
    { rootMargin: '200px' },
  );
  observer.observe(surface);
  document.addEventListener('visibilitychange', report);
  return () => {
    observer.disconnect();
    document.removeEventListener('visibilitychange', report);
  };
}
