// The ways in which a file reaches the page: picked, dropped, pasted, typed or named in the address.
import { byId } from './page';

export interface Opener {
  openUrl(url: string): void;
  openFiles(files: File[]): void;
  /** The files were dropped on the player, which has added them as subtitles. */
  playerTook?(files: File[]): void;
}

export function listenForSources({ openUrl, openFiles, playerTook }: Opener): void {
  const picker = byId<HTMLInputElement>('file');
  const address = byId<HTMLInputElement>('url');
  const dropCover = byId('drop');

  byId('pick').addEventListener('click', () => picker.click());
  picker.addEventListener('change', () => {
    openFiles([...(picker.files ?? [])]);
    picker.value = '';
  });
  byId('open').addEventListener('submit', (event) => {
    event.preventDefault();
    openUrl(address.value);
  });

  const take = (data: DataTransfer | null) => {
    const text = data?.getData('text/plain').trim() ?? '';
    if (data?.files.length) openFiles([...data.files]);
    else if (/^https?:\/\//i.test(text)) {
      address.value = text;
      openUrl(text);
    }
  };
  document.addEventListener('paste', (event) => event.target === address || take(event.clipboardData));
  document.addEventListener('dragover', (event) => {
    // Over the player, its own invitation shows.
    dropCover.hidden = event.defaultPrevented;
    event.preventDefault();
  });
  document.addEventListener('dragleave', (event) => {
    if (!event.relatedTarget) dropCover.hidden = true;
  });
  document.addEventListener('drop', (event) => {
    dropCover.hidden = true;
    if (event.defaultPrevented) playerTook?.([...(event.dataTransfer?.files ?? [])]);
    else take(event.dataTransfer);
    event.preventDefault();
  });
}
