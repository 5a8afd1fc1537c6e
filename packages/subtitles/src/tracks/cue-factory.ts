import type { WebVttCue } from '@anyvideo/core';
import type { AssScript, CueArt } from '../draw/types';
import type { Subtitle } from '../types';
import type { Host } from './host';

const arts = new WeakMap<VTTCue, CueArt & { text: string }>();

/** Once a script has rewritten a cue, its new text is what shows. */
export function artOf(cue: WebVttCue): CueArt {
  const art = arts.get(cue);
  return art?.text === cue.text ? art : { styles: art?.styles ?? cue.styleSheets };
}

function assScript(host: Host, header: string, fonts: Uint8Array[]): AssScript {
  return {
    open() {
      const worker = host.startLibass();
      let opened: Promise<void> | undefined;
      return {
        async render(request) {
          opened ??= worker.call((remote) => remote.open(host.libassAssets(), header, fonts));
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

/** Makes the cues of one track. */
export class CueFactory {
  readonly #script: AssScript | undefined;
  readonly #header: string;
  readonly #styles: readonly string[] | undefined;
  readonly #regions = new Map<string, VTTRegion[]>();

  constructor(
    private readonly host: Host,
    { assHeader, webVttHeader = 'WEBVTT' }: TrackHeaders,
    fonts: Uint8Array[] = [],
  ) {
    this.#script = assHeader === undefined ? undefined : assScript(host, assHeader, fonts);
    this.#header = webVttHeader.trim();
    this.#styles = this.#probe('')?.styleSheets;
  }

  create({ start, end, text, settings, ass }: Subtitle, slot?: CueArt['slot']): VTTCue {
    const cue = new VTTCue(start, end, text);
    this.host.parseCueSettings(cue, settings, this.#regionsNamedIn(settings));
    const script = this.#script;
    arts.set(cue, { text, slot, styles: this.#styles, ass: ass && script && { script, event: ass } });
    return cue;
  }

  #regionsNamedIn(settings: string): VTTRegion[] {
    const setting = /region:\S+/.exec(settings)?.[0];
    if (!setting) return [];
    const regions = this.#regions.get(setting) ?? [this.#probe(setting)?.region ?? []].flat();
    this.#regions.set(setting, regions);
    return regions;
  }

  /** The WebVTT parser tells of a header only through the cues that follow it. */
  #probe(settings: string): WebVttCue | undefined {
    return this.host.parseWebVtt(`${this.#header}\n\n00:00.000 --> 00:01.000 ${settings}`)?.at(-1);
  }
}
