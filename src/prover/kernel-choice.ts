/** Whether the user lets the kernels prove. It is a matter of this device, so no backup has it. */

const STORAGE_KEY = 'octa-kernels-v1';

/** With storage blocked, a choice lasts until the page is closed. */
let unsaved: boolean | undefined;

export function wantsKernels(): boolean {
  try {
    return unsaved ?? localStorage.getItem(STORAGE_KEY) !== 'off';
  } catch {
    return true;
  }
}

export function chooseKernels(isWanted: boolean): void {
  try {
    localStorage.setItem(STORAGE_KEY, isWanted ? 'on' : 'off');
    unsaved = undefined;
  } catch {
    unsaved = isWanted;
  }
}
