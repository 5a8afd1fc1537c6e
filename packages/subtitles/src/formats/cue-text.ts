export interface TextStyle {
  b?: boolean;
  i?: boolean;
  u?: boolean;
  /** Six hex digits or a CSS colour name. */
  color?: string;
}

export interface Run extends TextStyle {
  text: string;
}

/** The colours that WebVTT has classes for. White is left out: as the usual default, it must not beat a theme. */
const COLOR_CLASSES = new Map([
  ['00ff00', 'lime'],
  ['00ffff', 'cyan'],
  ['ff0000', 'red'],
  ['ffff00', 'yellow'],
  ['ff00ff', 'magenta'],
  ['0000ff', 'blue'],
  ['000000', 'black'],
]);

function colorClass(color: string | undefined): string | undefined {
  if (!color || color === 'ffffff' || color === 'white') return undefined;
  return COLOR_CLASSES.get(color) ?? ([...COLOR_CLASSES.values()].includes(color) ? color : `color-${color}`);
}

const escapeCueText = (text: string): string =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');

function tagsOf(run: Run): string[] {
  const color = colorClass(run.color);
  return [color && `c.${color}`, run.b && 'b', run.i && 'i', run.u && 'u'].filter((tag) => typeof tag === 'string');
}

/** Writes well-nested WebVTT cue text, in which nothing of the runs' own text is markup. */
export function toCueText(runs: Run[]): string {
  let out = '';
  const open: string[] = [];
  const closeDownTo = (depth: number) => {
    for (const tag of open.splice(depth).reverse()) out += `</${tag[0]}>`;
  };
  // A break is written only before more text, since an empty line would end the cue in a WebVTT file.
  let atLineStart = true;
  for (const run of runs) {
    const tags = tagsOf(run);
    for (const [index, line] of run.text.split('\n').entries()) {
      atLineStart ||= index > 0;
      const text = atLineStart ? line.replace(/^[ \t]+/, '') : line;
      if (!text) continue;
      const stale = open.findIndex((tag) => !tags.includes(tag));
      if (stale >= 0) closeDownTo(stale);
      if (atLineStart && out) out += '\n';
      atLineStart = false;
      for (const tag of tags.filter((wanted) => !open.includes(wanted))) {
        open.push(tag);
        out += `<${tag}>`;
      }
      out += escapeCueText(text);
    }
  }
  closeDownTo(0);
  return out;
}
