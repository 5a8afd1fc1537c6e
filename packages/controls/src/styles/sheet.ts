import bar from './bar.css';
import base from './base.css';
import menu from './menu.css';
import overlays from './overlays.css';
import preferences from './preferences.css';
import sliders from './sliders.css';

let sheet: CSSStyleSheet | undefined;

/** Constructed, because a strict Content-Security-Policy refuses a <style> element. */
export function styleSheet(): CSSStyleSheet {
  if (!sheet) {
    sheet = new CSSStyleSheet();
    sheet.replaceSync([base, bar, sliders, menu, overlays, preferences].join(''));
  }
  return sheet;
}
