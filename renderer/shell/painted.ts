/** Resolves at the frame after next, when what is now being drawn is on the screen. What is slow to load waits for it. */
export const painted = (): Promise<unknown> =>
  new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
