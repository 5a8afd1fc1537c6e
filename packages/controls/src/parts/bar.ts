import type { Actions } from '../actions';
import type { Context } from '../context';
import { h } from '../dom';
import { LONG_SEEK_STEP } from '../input/keyboard';
import type { Chapters } from '../media/chapters';
import { fill } from '../strings';
import { button } from './button';
import type { Menu } from './menu';
import { settingsPage, subtitlesPage } from './menu-pages';
import { artwork, titleReadout } from './now-playing';
import type { Preview } from './preview';
import { chapterReadout, timeReadout } from './readouts';
import type { SubtitleFiles } from './subtitle-files';
import { timeline } from './timeline';
import { volume } from './volume';

/** The parts of the controls that the bar works on. */
interface BarParts {
  actions: Actions;
  menu: Menu;
  chapters: Chapters;
  preview: Preview;
  subtitleFiles: SubtitleFiles;
}

/** A listener skips by these buttons, having no picture to find a place by. */
function skipButtons(context: Context, actions: Actions, chapters: Chapters, direction: 1 | -1): HTMLElement[] {
  const { strings } = context;
  const isBack = direction < 0;
  const skip = button(context, {
    part: 'skip-button',
    key: isBack ? 'J' : 'L',
    look: () => ({
      label: fill(isBack ? strings.skipBack : strings.skipForward, { seconds: LONG_SEEK_STEP }),
      icon: isBack ? 'skip-back' : 'skip-forward',
    }),
    press: () => actions.skip(direction * LONG_SEEK_STEP),
  });
  const chapter = button(context, {
    part: 'chapter-button',
    key: isBack ? '[' : ']',
    look: () => ({
      label: isBack ? strings.previousChapter : strings.nextChapter,
      icon: isBack ? 'previous' : 'next',
      hidden: chapters.list.length < 2,
    }),
    press: () => actions.changeChapter(direction),
  });
  return isBack ? [chapter, skip] : [skip, chapter];
}

export function bar(context: Context, { actions, menu, chapters, preview, subtitleFiles }: BarParts): HTMLElement {
  const { strings } = context;
  const play = button(context, {
    part: 'play-button',
    key: 'K',
    look: () => ({ label: strings[actions.playAction], icon: actions.playAction }),
    press: () => actions.togglePlay(),
  });
  const subtitleMenu = subtitlesPage(context, actions, subtitleFiles);
  const subtitles = button(context, {
    part: 'subtitles-button',
    look: () => ({
      label: strings.subtitles,
      icon: 'subtitles',
      hidden: !actions.hasSubtitles,
      active: actions.subtitlesOn,
    }),
    press: (opener) => menu.toggle(opener, subtitleMenu),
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
  const page = settingsPage(context, actions, chapters, subtitleMenu, pip);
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
  const [time, chapter] = [timeReadout(context), chapterReadout(context, chapters)];
  const row = (side: string, ...controls: HTMLElement[]) => h('div', { class: `row ${side}` }, ...controls);
  const info = (...readouts: HTMLElement[]) => h('div', { class: 'info' }, ...readouts);
  const skips = (direction: 1 | -1) => skipButtons(context, actions, chapters, direction);
  const rows = context.isVideo
    ? [scrubber, row('left', play, sound), info(time, chapter), row('right', subtitles, settings, pip, fullscreen)]
    : [
        artwork(context),
        row('left', ...skips(-1), play, ...skips(1)),
        info(titleReadout(context), chapter, time),
        scrubber,
        row('right', sound, settings),
      ];
  const element = h('div', { part: 'bar' }, ...rows);

  element.addEventListener('pointerdown', ({ target }) => {
    if (!(target as Element).closest('[aria-haspopup]')) menu.close();
  });
  element.addEventListener('mousedown', (event) => {
    // A clicked control does not keep the focus, so that the keys still work on the player as a whole.
    if (!(event.target as Element).closest('button, [role=slider]')) return;
    event.preventDefault();
    context.focus();
  });
  return element;
}
