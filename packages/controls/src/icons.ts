import { setAttributes } from './dom';

const SPEAKER = 'M4 9.8h3L11 6v12l-4-3.8H4z';
const NEAR_WAVE = 'M15 9.2a4 4 0 0 1 0 5.6';
const SCREEN =
  'M5.5 5h13A2.5 2.5 0 0 1 21 7.5v9a2.5 2.5 0 0 1-2.5 2.5h-13A2.5 2.5 0 0 1 3 16.5v-9A2.5 2.5 0 0 1 5.5 5z';

/** Each icon is up to two SVG paths on a 24x24 grid: the first is only stroked, and the second is filled as well. */
const ICONS = {
  play: ['', 'M7.5 5.2v13.6L18.8 12z'],
  pause: ['', 'M7 5.5h2v13H7zM15 5.5h2v13h-2z'],
  replay: ['M5 8.4A7.8 7.8 0 1 1 4.4 13.5M4.2 4.2v4.6h4.6'],
  'volume-muted': ['M16 9.5l5 5m0-5l-5 5', SPEAKER],
  'volume-low': [NEAR_WAVE, SPEAKER],
  'volume-high': [`${NEAR_WAVE}M17.8 6.2a8.2 8.2 0 0 1 0 11.6`, SPEAKER],
  subtitles: [`${SCREEN}M7 11.5h2m3.5 0H17M7 15h5.5m3.5 0h1`],
  settings: [
    'M4 7.5h8m5 0h3M4 16.5h3m5 0h8M12 7.5a2.5 2.5 0 1 0 5 0a2.5 2.5 0 1 0-5 0M7 16.5a2.5 2.5 0 1 0 5 0a2.5 2.5 0 1 0-5 0',
  ],
  pip: ['M9 19H5.5A2.5 2.5 0 0 1 3 16.5v-9A2.5 2.5 0 0 1 5.5 5h13A2.5 2.5 0 0 1 21 7.5V10', 'M13.5 14H21v5h-7.5z'],
  fullscreen: ['M4.5 9V5H9m6 0h4.5v4m0 6v4H15m-6 0H4.5v-4'],
  'exit-fullscreen': ['M9 5v4H4.5M15 5v4h4.5M15 19v-4h4.5M9 19v-4H4.5'],
  speed: ['M5.5 18.5a8.8 8.8 0 1 1 13 0M12 13l3.5-4', 'M11 13a1 1 0 1 0 2 0a1 1 0 1 0-2 0'],
  audio: ['M4 10.5v3M8 7.5v9M12 4.5v15M16 8.5v7M20 10.5v3'],
  video: [SCREEN, 'M10.7 10v4l3.3-2z'],
  check: ['M5.5 12.5l4.2 4.2L18.5 7.5'],
  forward: ['M10 7l5 5-5 5'],
  back: ['M14 7l-5 5 5 5'],
  'skip-back': ['M5 8.4A7.8 7.8 0 1 1 4.4 13.5M4.2 4.2v4.6h4.6M13.2 9.5L10.7 12l2.5 2.5'],
  'skip-forward': ['M19 8.4A7.8 7.8 0 1 0 19.6 13.5M19.8 4.2v4.6h-4.6M10.8 9.5l2.5 2.5-2.5 2.5'],
  previous: ['M6.5 6.5v11', 'M17.5 7v10L10 12z'],
  next: ['M17.5 6.5v11', 'M6.5 7v10l7.5-5z'],
  chapters: ['M9 7h11M9 12h11M9 17h11M4.5 7h.1M4.5 12h.1M4.5 17h.1'],
  delay: ['M4 12a8 8 0 1 0 16 0a8 8 0 1 0-16 0M12 8v4l2.8 1.8'],
  size: ['M10 19l5-13 5 13m-8.5-4h7M3 19l2.5-6L8 19m-4.2-1.8h3.4'],
  plus: ['M12 6v12M6 12h12'],
  minus: ['M6 12h12'],
  close: ['M7 7l10 10M17 7L7 17'],
  warning: ['M12 4l9 15.5H3zM12 10v4m0 2.7v.1'],
} satisfies Record<string, [outline: string, solid?: string]>;

export type IconName = keyof typeof ICONS;

function svg(tag: string, attributes: Record<string, string>): SVGElement {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  setAttributes(element, attributes);
  return element;
}

export function icon(name: IconName): SVGElement {
  const [outline = '', solid = ''] = ICONS[name];
  const picture = svg('svg', { viewBox: '0 0 24 24', 'aria-hidden': 'true', 'data-icon': name });
  picture.append(svg('path', { d: outline }), svg('path', { d: solid, fill: 'currentColor' }));
  return picture;
}
