// Makes dialogue larger or smaller, and lifts it over the controls. Signs belong to the picture, and stay as they are.
import type { DialogueLayout } from '../types';
import { type ParsedAss, splitFields } from './ass';
import { Overrides } from './ass-text';

const BLOCK = /\{[^{}]*\}/g;
const FIXED_IN_PLACE = /\\(?:(?:pos|move|org|i?clip)\s*\(|p[1-9])/;
/** Between lifted dialogue and the controls, as a share of the picture's height. */
const GAP = 0.015;

/** Rewrites the `fields` of an `AssEvent`, since the bindings to libass offer neither its font scale nor its margins. */
export function layOutDialogue(fields: string, script: ParsedAss, { scale, covered }: DialogueLayout): string {
  if (scale === 1 && !covered) return fields;
  const [layer, styleName = '', name, left, right, margin, effect, source = ''] = splitFields(fields, 8);
  const blocks = source.match(BLOCK)?.join('') ?? '';
  if (FIXED_IN_PLACE.test(blocks)) return fields;
  const style = script.styles.get(styleName) ?? script.styles.get('Default');
  const overrides = new Overrides(style);
  overrides.apply(blocks);

  const authored = Number(margin) || style?.marginV || 0;
  const lifted = covered && overrides.alignment <= 3 ? Math.ceil((covered + GAP) * script.playRes.height) : 0;
  // 18 is the size that libass gives to an event without a style.
  const sizeOf = (of = style) => `\\fs${(of?.fontSize || 18) * scale}`;
  const scaleBlock = (block: string) =>
    block.replace(/\\fs([\d.]*)(?=[\\})])|\\r([^\\}]*)/g, (tag, size?: string, reset?: string) => {
      if (reset !== undefined) return tag + sizeOf(script.styles.get(reset));
      return Number(size) ? `\\fs${Number(size) * scale}` : sizeOf();
    });
  const text = scale === 1 ? source : `{${sizeOf()}}${source.replace(BLOCK, scaleBlock)}`;
  return [layer, styleName, name, left, right, lifted > authored ? lifted : margin, effect, text].join(',');
}
