import type { WebVttCue } from '@anyvideo/core';
import { parseCueSettings, parseWebVtt } from '@anyvideo/core/webvtt';
import { libassAssets, startLibass } from '../decode/workers';
import type { AssScript, CueExtras } from '../draw/types';
import type { Subtitle } from '../types';

const extrasByCue = new WeakMap<VTTCue, CueExtras & { text: string }>();

/** The bitmap or ASS event of a cue. If the page has changed the cue's text, that text is shown instead of them. */
export function extrasOf(cue: WebVttCue): CueExtras {
  const extras = extrasByCue.get(cue);
  return extras?.text === cue.text ? extras : { styles: extras?.styles ?? cue.styleSheets };
}

/** Called only when a script is first drawn, as fonts may have to be downloaded. */
type FontSource = () => Promise<Uint8Array[]>;

function assScript(header: string, fonts: FontSource): AssScript {
  return {
    open() {
      const worker = startLibass();
      let opened: Promise<void> | undefined;
      return {
        async render(request) {
          opened ??= fonts().then((files) => worker.call((remote) => remote.open(libassAssets(), header, files)));
          await opened;
          return worker.call((remote) => remote.render(request));
        },
        close: () => worker.close(),
      };
    },
  };
}

export interface TrackHeaders {
  assHeader?: string;
  webVttHeader?: string;
}

/** Makes the VTTCues of one track, and records for each what a VTTCue cannot hold, for `extrasOf` to find. */
export class CueFactory {
  readonly #script: AssScript | undefined;
  readonly #header: string;
  readonly #styles: readonly string[] | undefined;
  readonly #regions = new Map<string, VTTRegion[]>();

  constructor({ assHeader, webVttHeader = 'WEBVTT' }: TrackHeaders, fonts: FontSource = async () => []) {
    this.#script = assHeader === undefined ? undefined : assScript(assHeader, fonts);
    this.#header = webVttHeader.trim();
    this.#styles = this.#parseDummyCue('')?.styleSheets;
  }

  create({ start, end, text, settings, ass }: Subtitle, slot?: CueExtras['slot']): VTTCue {
    const cue = new VTTCue(start, end, text);
    parseCueSettings(cue, settings, this.#regionsNamedIn(settings));
    const script = this.#script;
    extrasByCue.set(cue, { text, slot, styles: this.#styles, ass: ass && script && { script, event: ass } });
    return cue;
  }

  #regionsNamedIn(settings: string): VTTRegion[] {
    const setting = /region:\S+/.exec(settings)?.[0];
    if (!setting) return [];
    const regions = this.#regions.get(setting) ?? [this.#parseDummyCue(setting)?.region ?? []].flat();
    this.#regions.set(setting, regions);
    return regions;
  }

  /** The WebVTT parser returns only cues, so the header's styles and regions are read off an empty cue after it. */
  #parseDummyCue(settings: string): WebVttCue | undefined {
    return parseWebVtt(`${this.#header}\n\n00:00.000 --> 00:01.000 ${settings}`)?.at(-1);
  }
}
