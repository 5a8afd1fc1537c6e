import { Actions } from './actions';
import { Context } from './context';
import { h, listen } from './dom';
import { AutoHide } from './input/auto-hide';
import { bindKeyboard } from './input/keyboard';
import { surface } from './input/surface';
import { Chapters } from './media/chapters';
import type { ControlsOptions } from './options';
import { bar } from './parts/bar';
import { errorPanel } from './parts/error-panel';
import { Menu } from './parts/menu';
import { Notice } from './parts/notice';
import { overlayButton, spinner, statusLine } from './parts/overlays';
import { Preview } from './parts/preview';
import { SubtitleFiles } from './parts/subtitle-files';
import { resolveStrings } from './strings';
import { styleSheetFor } from './styles/sheet';

export interface Controls {
  /** Covers its nearest positioned ancestor. With the audio layout and no such box, give it a size of its own. */
  readonly element: HTMLElement;
  focus(options?: FocusOptions): void;
  /** Removes the element and every listener. */
  destroy(): void;
}

/** Builds controls for anything with the HTMLMediaElement API. The caller puts `element` over the picture. */
export function createControls(media: HTMLMediaElement, options: ControlsOptions = {}): Controls {
  const strings = resolveStrings(options.strings);
  const layout = options.layout ?? ('videoWidth' in media ? 'video' : 'audio');
  const root = h('div', {
    part: 'controls',
    class: layout,
    role: 'group',
    tabindex: 0,
    lang: strings.locale,
    'aria-label': layout === 'video' ? strings.videoPlayer : strings.audioPlayer,
  });
  const life = new AbortController();
  const context = new Context(media, root, { ...options, layout }, strings, life.signal);

  const status = statusLine(context);
  const chapters = new Chapters(context);
  const actions = new Actions(context, chapters, status.announce);
  const notice = new Notice(context);
  const subtitleFiles = new SubtitleFiles(context, notice);
  const preview = new Preview(context, chapters);
  const menu = new Menu(context);
  const controlBar = bar(context, { actions, menu, chapters, preview, subtitleFiles });
  const autoHide = new AutoHide(context, controlBar, menu);
  bindKeyboard(context, actions, autoHide);
  const operable = [errorPanel(context), controlBar, menu.element, notice.element];
  if (context.isVideo) {
    root.append(preview.backdrop, surface(context, actions, menu, autoHide));
    operable.unshift(overlayButton(context, actions));
  }
  root.append(...operable, spinner(context), status.element, subtitleFiles.dropCover);
  // A page that toggles playback on a click must not hear the clicks on controls, as it does not with native ones.
  for (const control of operable) listen(control, 'click dblclick', (event) => event.stopPropagation());

  const element = context.window.document.adoptNode(h('div', { class: 'anyvideo-controls' }));
  const shadow = element.attachShadow({ mode: 'open' });
  shadow.adoptedStyleSheets = [styleSheetFor(context.window)];
  shadow.append(root);
  context.render();

  return {
    element,
    focus: (focusOptions) => root.focus(focusOptions),
    destroy() {
      life.abort();
      element.remove();
    },
  };
}
