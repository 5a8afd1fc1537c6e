import type { Actions } from '../actions';
import type { Context } from '../context';
import type { IconName } from '../icons';
import { audioChoices, type Choice, speedChoices, subtitleChoices, videoChoices } from '../media/tracks';
import type { MenuItem, MenuPage } from './menu';

const choicePage = (title: string, choices: () => Choice[]): MenuPage => ({
  title,
  items: () => choices().map(({ label, chosen, choose }) => ({ label, checked: chosen, target: choose })),
});

/** A row that opens a page of choices, if there is anything to choose. */
function link(page: MenuPage, icon: IconName): MenuItem[] {
  const items = page.items();
  const value = items.find(({ checked }) => checked)?.label;
  return items.length > 1 ? [{ label: page.title, icon, value, target: page }] : [];
}

export const subtitlesPage = ({ media, strings }: Context): MenuPage =>
  choicePage(strings.subtitles, () => subtitleChoices(media, strings));

/** The menu's first page. It gets a picture-in-picture row when the bar has no room to show `pipButton`. */
export function settingsPage(context: Context, actions: Actions, pipButton: HTMLElement): MenuPage {
  const { media, strings, isVideo } = context;
  const speed = choicePage(strings.speed, () => (context.allows('playbackrate') ? speedChoices(media, strings) : []));
  const audio = choicePage(strings.audioTrack, () => audioChoices(media, strings));
  const video = choicePage(strings.videoTrack, () => videoChoices(media, strings));
  const pip = (): MenuItem => ({
    label: actions.inPip ? strings.exitPip : strings.enterPip,
    icon: 'pip',
    target: () => actions.togglePip(),
  });
  return {
    title: strings.settings,
    items: () => [
      ...link(speed, 'speed'),
      ...link(audio, 'audio'),
      ...(isVideo ? [...link(video, 'video'), ...link(subtitlesPage(context), 'subtitles')] : []),
      ...(actions.canPip && !pipButton.offsetWidth ? [pip()] : []),
    ],
  };
}
