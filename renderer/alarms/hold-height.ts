/**
 * Lets `frame` grow with its words but not shrink, so that changing figures do not move the screen up and down.
 * It fits its words again when its width changes, and when `release` is called.
 */
export function holdHeight(frame: HTMLElement): { release: () => void; stop: () => void } {
  let widthPx = 0;
  function release() {
    frame.style.minHeight = '';
    frame.style.minHeight = `${frame.getBoundingClientRect().height}px`;
  }
  const observer = new ResizeObserver(() => {
    const { width, height } = frame.getBoundingClientRect();
    if (width === widthPx) frame.style.minHeight = `${height}px`;
    // Not at once: an observer must not resize what it observes.
    else requestAnimationFrame(release);
    widthPx = width;
  });
  observer.observe(frame);
  return { release, stop: () => observer.disconnect() };
}
