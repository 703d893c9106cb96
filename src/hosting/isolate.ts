/** Gets a page isolated on a host that sets no headers, by reloading it through the service worker. */

const RELOADED = 'octa:reloaded-to-isolate';
const PATIENCE_MS = 5000;

/** Resolves when the page should go on as it is. It never reloads twice in a row. */
export async function isolate(base: string): Promise<void> {
  try {
    const hasReloaded = sessionStorage.getItem(RELOADED) !== null;
    sessionStorage.removeItem(RELOADED);
    const { serviceWorker } = navigator;
    if (crossOriginIsolated || hasReloaded || !serviceWorker || serviceWorker.controller) return;

    const started = serviceWorker
      .register(`${base}/service-worker.js`)
      .then(() => serviceWorker.ready);
    if (!(await Promise.race([started, runOutOfPatience()]))) return;
    sessionStorage.setItem(RELOADED, '');
    location.reload();
    await runOutOfPatience();
  } catch {
    // The browser refuses storage or service workers. Browsing works, and proving says why it cannot.
  }
}

function runOutOfPatience(): Promise<undefined> {
  return new Promise((resolve) => setTimeout(resolve, PATIENCE_MS));
}
