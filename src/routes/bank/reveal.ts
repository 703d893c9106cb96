/** Takes the eye and the keyboard to a step that has just appeared further down the page. */
export function reveal(step: HTMLElement): void {
  step.focus({ preventScroll: true });
  const isCalm = matchMedia('(prefers-reduced-motion: reduce)').matches;
  step.scrollIntoView({ block: 'start', behavior: isCalm ? 'auto' : 'smooth' });
}
