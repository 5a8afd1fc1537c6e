import audio from './audio.css';
import bar from './bar.css';
import base from './base.css';
import menu from './menu.css';
import messages from './messages.css';
import overlays from './overlays.css';
import preferences from './preferences.css';
import sliders from './sliders.css';

/** A constructed sheet can be adopted only in the document that made it. */
const sheets = new WeakMap<Document, CSSStyleSheet>();

/** Constructed, because a strict Content-Security-Policy refuses a <style> element. */
export function styleSheetFor(view: typeof window): CSSStyleSheet {
  let sheet = sheets.get(view.document);
  if (!sheet) {
    sheet = new view.CSSStyleSheet();
    sheet.replaceSync([base, bar, sliders, menu, overlays, audio, messages, preferences].join(''));
    sheets.set(view.document, sheet);
  }
  return sheet;
}
