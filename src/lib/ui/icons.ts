/** Outlines on a 24 by 24 grid. */
const RING = 'M3 12a9 9 0 1 0 18 0a9 9 0 1 0-18 0';

export const ICONS = {
  alert: 'M12 4 2.5 20h19zM12 10v4.5M12 17.4v.1',
  arrow: 'M5 12h14M13 6l6 6-6 6',
  back: 'M19 12H5M11 6l-6 6 6 6',
  bank: 'M3 9.5 12 4l9 5.5zM6 13v4M12 13v4M18 13v4M3.5 20.5h17',
  calendar: 'M4 6h16v14H4zM4 10.5h16M8 3.5V7M16 3.5V7',
  check: 'M5 12.5l4.5 4.5L19 7.5',
  clock: `${RING}M12 7v5l3 2`,
  close: 'M6 6l12 12M18 6 6 18',
  coins: 'M3 7h18v11H3zM9.5 12.5a2.5 2.5 0 1 0 5 0a2.5 2.5 0 1 0-5 0',
  copy: 'M9 9h11v11H9zM5 15H4V4h11v1',
  done: `${RING}M8 12.5l3 3 5-6`,
  dot: 'M10.5 12a1.5 1.5 0 1 0 3 0a1.5 1.5 0 1 0-3 0',
  download: 'M12 4v11M7 10.5l5 5 5-5M5 20h14',
  eye: 'M2 12c5-9 15-9 20 0c-5 9-15 9-20 0M9.5 12a2.5 2.5 0 1 0 5 0a2.5 2.5 0 1 0-5 0',
  file: 'M6 3h8l5 5v13H6zM13.5 3v5.5H19',
  globe: `${RING}M3 12h18M12 3c-5 5-5 13 0 18c5-5 5-13 0-18`,
  inbox: 'M3 13l3-8h12l3 8v6H3zM3 13h5l1.5 2.5h5L16 13h5',
  info: `${RING}M12 11v5.5M12 7.7v.1`,
  lock: 'M5 11h14v10H5zM8 11V7.5a4 4 0 0 1 8 0V11',
  plus: 'M12 5v14M5 12h14',
  shield: 'M12 3l8 3v6c0 4.5-3.5 7.5-8 9c-4.5-1.5-8-4.5-8-9V6zM8.5 12l2.5 2.5 4.5-5',
  upload: 'M12 16V5M7 9.5l5-5 5 5M5 20h14',
  wallet: 'M4 7h16v13H4zM4 7l12-3v3M16 13.5h.1',
};

export type IconName = keyof typeof ICONS;
