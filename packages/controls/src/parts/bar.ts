import type { Actions } from '../actions';
import type { Context } from '../context';
import { h } from '../dom';
import type { Chapters } from '../media/chapters';
import { button } from './button';
import type { Menu } from './menu';
import { settingsPage, subtitlesPage } from './menu-pages';
import type { Preview } from './preview';
import { chapterReadout, timeReadout } from './readouts';
import { timeline } from './timeline';
import { volume } from './volume';

export function bar(context: Context, actions: Actions, menu: Menu, chapters: Chapters, preview: Preview): HTMLElement {
  const { strings } = context;
  const play = button(context, {
    part: 'play-button',
    key: 'K',
    look: () => ({ label: strings[actions.playAction], icon: actions.playAction }),
    press: () => actions.togglePlay(),
  });
  const subtitles = button(context, {
    part: 'subtitles-button',
    look: () => ({
      label: strings.subtitles,
      icon: 'subtitles',
      hidden: !actions.hasSubtitles,
      active: actions.subtitlesOn,
    }),
    press: (opener) => menu.toggle(opener, subtitlesPage(context)),
  });
  const pip = button(context, {
    part: 'pip-button',
    key: 'P',
    look: () => ({
      label: actions.inPip ? strings.exitPip : strings.enterPip,
      icon: 'pip',
      hidden: !actions.canPip,
      active: actions.inPip,
    }),
    press: () => actions.togglePip(),
  });
  const page = settingsPage(context, actions, pip);
  const settings = button(context, {
    part: 'settings-button',
    look: () => ({
      label: strings.settings,
      icon: 'settings',
      hidden: !context.allows('playbackrate') && !page.items().length,
    }),
    press: (opener) => menu.toggle(opener, page),
  });
  const fullscreen = button(context, {
    part: 'fullscreen-button',
    key: 'F',
    look: () =>
      actions.inFullscreen
        ? { label: strings.exitFullscreen, icon: 'exit-fullscreen' }
        : { label: strings.enterFullscreen, icon: 'fullscreen', hidden: !actions.canFullscreen },
    press: () => actions.toggleFullscreen(),
  });
  menu.attach(subtitles);
  menu.attach(settings);

  const scrubber = timeline(context, actions, chapters, preview);
  const sound = volume(context, actions);
  const time = timeReadout(context);
  const row = (...controls: HTMLElement[]) => h('div', { class: 'row' }, ...controls);
  const rows = context.isVideo
    ? [scrubber, row(play, sound, time, chapterReadout(context, chapters), subtitles, settings, pip, fullscreen)]
    : [row(play, time, scrubber, sound, settings)];
  const element = h('div', { part: 'bar' }, ...rows);

  element.addEventListener('pointerdown', ({ target }) => {
    if (!(target as Element).closest('[aria-haspopup]')) menu.close();
  });
  element.addEventListener('mousedown', (event) => {
    // A clicked button does not keep the focus, so that Space still plays and pauses.
    if (!(event.target as Element).closest('button')) return;
    event.preventDefault();
    context.focus();
  });
  return element;
}
