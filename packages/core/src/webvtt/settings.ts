// https://w3c.github.io/webvtt/#cue-timings-and-settings-parsing and #region-settings-parsing

/** Each `name:value` of a settings list. */
function* settingsOf(text: string): Generator<[name: string, value: string]> {
  for (const setting of text.split(/[ \t\n\f\r]+/)) {
    const colon = setting.indexOf(':');
    if (colon > 0 && colon < setting.length - 1) yield [setting.slice(0, colon), setting.slice(colon + 1)];
  }
}

function parsePercentage(text = ''): number | null {
  const value = /^\d+(\.\d+)?%$/.test(text) ? Number.parseFloat(text) : Number.NaN;
  return value <= 100 ? value : null;
}

function splitAtComma(text: string): [string, string?] {
  const comma = text.indexOf(',');
  return comma < 0 ? [text] : [text.slice(0, comma), text.slice(comma + 1)];
}

function isOneOf<const Keyword extends string>(value: string, ...keywords: Keyword[]): value is Keyword {
  return keywords.includes(value as Keyword);
}

function applyLine(cue: VTTCue, value: string): void {
  const [position, alignment] = splitAtComma(value);
  // Adding 0 turns -0 into 0.
  const lineNumber = /^-?\d+(\.\d+)?$/.test(position) ? Number(position) + 0 : null;
  const line = lineNumber ?? parsePercentage(position);
  if (line === null || !Number.isFinite(line)) return;
  if (alignment !== undefined) {
    if (!isOneOf(alignment, 'start', 'center', 'end')) return;
    cue.lineAlign = alignment;
  }
  cue.snapToLines = lineNumber !== null;
  cue.line = line;
}

function applyPosition(cue: VTTCue, value: string): void {
  const [text, alignment] = splitAtComma(value);
  const position = parsePercentage(text);
  if (position === null) return;
  if (alignment !== undefined) {
    if (!isOneOf(alignment, 'line-left', 'center', 'line-right')) return;
    cue.positionAlign = alignment;
  }
  cue.position = position;
}

/** Applies settings such as `line:10% align:start` to a cue. Invalid ones are skipped. */
export function parseCueSettings(cue: VTTCue, settings: string, regions: readonly VTTRegion[] = []): void {
  let region: VTTRegion | undefined;
  for (const [name, value] of settingsOf(settings)) {
    if (name === 'region') region = regions.findLast(({ id }) => id === value);
    else if (name === 'line') applyLine(cue, value);
    else if (name === 'position') applyPosition(cue, value);
    else if (name === 'size') cue.size = parsePercentage(value) ?? cue.size;
    else if (name === 'vertical' && isOneOf(value, 'rl', 'lr')) cue.vertical = value;
    else if (name === 'align' && isOneOf(value, 'start', 'center', 'end', 'left', 'right')) cue.align = value;
  }
  // By the WebVTT spec, a cue with its own line, size or writing direction is not part of a region.
  if (region && !cue.vertical && cue.line === 'auto' && cue.size === 100) cue.region = region;
}

/** A VTTRegion where the browser has them, and otherwise an object with the same fields. */
export function parseRegion(settings: string): VTTRegion {
  const region: VTTRegion = globalThis.VTTRegion
    ? new VTTRegion()
    : {
        id: '',
        width: 100,
        lines: 3,
        regionAnchorX: 0,
        regionAnchorY: 100,
        viewportAnchorX: 0,
        viewportAnchorY: 100,
        scroll: '',
      };
  for (const [name, value] of settingsOf(settings)) {
    if (name === 'id') region.id = value;
    else if (name === 'width') region.width = parsePercentage(value) ?? region.width;
    else if (name === 'lines' && /^\d+$/.test(value)) region.lines = Math.min(Number(value), 2 ** 32 - 1);
    else if (name === 'scroll' && value === 'up') region.scroll = value;
    else if (name === 'regionanchor' || name === 'viewportanchor') {
      const [x = null, y = null] = splitAtComma(value).map((part) => parsePercentage(part));
      const anchor = name === 'regionanchor' ? 'regionAnchor' : 'viewportAnchor';
      if (x !== null && y !== null) Object.assign(region, { [`${anchor}X`]: x, [`${anchor}Y`]: y });
    }
  }
  return region;
}
