import type { Actions } from '../actions';
import type { Context } from '../context';
import { clockTime, percentage } from '../format';
import type { IconName } from '../icons';
import type { Chapters } from '../media/chapters';
import { type DelayName, delayText } from '../media/extras';
import { audioChoices, type Choice, speedChoices, subtitleChoices, videoChoices } from '../media/tracks';
import type { MenuItem, MenuPage } from './menu';
import type { SubtitleFiles } from './subtitle-files';

const SUBTITLE_SCALES = [0.5, 0.75, 1, 1.25, 1.5, 2];

const choicePage = (title: string, choices: () => Choice[], onChosen?: () => void): MenuPage => ({
  title,
  items: () =>
    choices().map(({ label, chosen, choose }) => ({
      label,
      checked: chosen,
      target() {
        choose();
        onChosen?.();
      },
    })),
});

/** A row that opens a page, if there is anything to choose on it. */
function link(page: MenuPage, icon: IconName): MenuItem[] {
  const items = page.items();
  const value = page.value?.() ?? items.find(({ checked }) => checked)?.label;
  return items.length > 1 ? [{ label: page.title, icon, value, target: page }] : [];
}

function delayPage({ media, strings }: Context, actions: Actions, name: DelayName): MenuPage {
  const step = (label: string, icon: IconName, steps: number): MenuItem => ({
    label,
    icon,
    repeats: true,
    target: () => actions.changeDelay(name, steps),
  });
  const steps = [step(strings.earlier, 'minus', -1), step(strings.later, 'plus', 1), step(strings.reset, 'replay', 0)];
  return {
    title: strings[name],
    value: () => delayText(media[name] ?? 0, strings),
    items: () => (actions.canDelay(name) ? steps : []),
  };
}

function sizePage({ options: { subtitleScale }, strings }: Context, actions: Actions): MenuPage {
  const choices = (scale: { value: number }) =>
    SUBTITLE_SCALES.map((value) => ({
      label: percentage(value, strings.locale),
      chosen: value === scale.value,
      choose: () => Object.assign(scale, { value }),
    }));
  return choicePage(strings.subtitleSize, () => (subtitleScale && actions.hasSubtitles ? choices(subtitleScale) : []));
}

function chaptersPage({ media, strings }: Context, actions: Actions, chapters: Chapters): MenuPage {
  return {
    title: strings.chapters,
    items() {
      const current = chapters.at(media.currentTime);
      return chapters.list.map((chapter) => ({
        label: chapters.nameOf(chapter),
        value: clockTime(chapter.start, media.duration),
        checked: chapter === current,
        target: () => actions.seekTo(chapter.start),
      }));
    },
  };
}

/** The tracks, and below them what can be done with subtitles. */
export function subtitlesPage(context: Context, actions: Actions, files: SubtitleFiles): MenuPage {
  const { media, strings, options } = context;
  const tracks = choicePage(
    strings.subtitles,
    () => subtitleChoices(media, strings),
    () => options.onTrackChosen?.('subtitles'),
  );
  const [size, delay] = [sizePage(context, actions), delayPage(context, actions, 'subtitleDelay')];
  const add: MenuItem = { label: strings.addSubtitles, icon: 'plus', target: () => files.pick() };
  return {
    title: strings.subtitles,
    items: () => [...tracks.items(), ...(files.areTaken ? [add] : []), ...link(size, 'size'), ...link(delay, 'delay')],
  };
}

/** The menu's first page. It gets a picture-in-picture row when the bar has no room to show `pipButton`. */
export function settingsPage(
  context: Context,
  actions: Actions,
  chapters: Chapters,
  subtitles: MenuPage,
  pipButton: HTMLElement,
): MenuPage {
  const { media, strings, isVideo, options } = context;
  const speed = choicePage(strings.speed, () => (context.allows('playbackrate') ? speedChoices(media, strings) : []));
  const audio = choicePage(
    strings.audioTrack,
    () => audioChoices(media, strings),
    () => options.onTrackChosen?.('audio'),
  );
  const video = choicePage(strings.videoTrack, () => videoChoices(media, strings));
  const [chapterList, audioDelay] = [
    chaptersPage(context, actions, chapters),
    delayPage(context, actions, 'audioDelay'),
  ];
  const pip = (): MenuItem => ({
    label: actions.inPip ? strings.exitPip : strings.enterPip,
    icon: 'pip',
    target: () => actions.togglePip(),
  });
  return {
    title: strings.settings,
    items: () => [
      ...link(speed, 'speed'),
      ...link(chapterList, 'chapters'),
      ...link(audio, 'audio'),
      ...link(audioDelay, 'delay'),
      ...(isVideo ? [...link(video, 'video'), ...link(subtitles, 'subtitles')] : []),
      ...(actions.canPip && !pipButton.offsetWidth ? [pip()] : []),
    ],
  };
}
