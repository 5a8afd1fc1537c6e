/** Pixels. An element this near the viewport counts as seen, so that it is ready when it arrives. */
const MARGIN = 200;

/**
 * Tells when nobody can see `surface`: its page is hidden, or it is scrolled away. A surface with no box counts as
 * seen, since a page hides a video that way to draw from it. Returns the way to stop.
 */
export function watchVisibility(surface: HTMLElement, onChange: (visible: boolean) => void): () => void {
  // The observer's first report comes only after the next frame, and by then the decoders have been queued.
  const { top, left, bottom, right, width } = surface.getBoundingClientRect();
  let scrolledAway = width > 0 && Math.max(-bottom, -right, top - innerHeight, left - innerWidth) > MARGIN;
  const report = () => onChange(!document.hidden && !scrolledAway);
  const observer = new IntersectionObserver(
    (entries) => {
      const entry = entries.at(-1);
      scrolledAway = !!entry && !entry.isIntersecting && entry.boundingClientRect.width > 0;
      report();
    },
    { rootMargin: `${MARGIN}px` },
  );
  observer.observe(surface);
  document.addEventListener('visibilitychange', report);
  report();
  return () => {
    observer.disconnect();
    document.removeEventListener('visibilitychange', report);
  };
}
