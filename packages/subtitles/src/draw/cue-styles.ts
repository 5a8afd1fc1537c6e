// The STYLE blocks of a WebVTT file. They come from strangers, so they may paint that file's cues and nothing else.

/** https://www.w3.org/TR/webvtt1/#the-cue-pseudo-element, less what can name a URL. */
const ALLOWED =
  /^(color|opacity|visibility|text-decoration(-.+)?|text-shadow|background-color|outline-(color|style|width)|font-.+|line-height|white-space(-collapse)?|text-wrap-mode|text-combine-upright|ruby-position)$/;

const MAX_CHARACTERS = 262_144;

/** Not every browser parses `::cue()`, so it is put into plain selectors before the browser sees it. */
function translate(css: string, scope: string): string {
  return css
    .replace(/::cue\(\s*:(past|future)\s*\)/gi, `:is([data-scope="${scope}"], [data-text="${scope}"])[data-$1]`)
    .replace(/::cue\(/gi, `[data-scope="${scope}"]:is(`)
    .replace(/::cue(?![\w-])/gi, `[data-scope="${scope}"]:where([part~="cue"])`)
    .replace(/:(past|future)(?![\w-])/gi, '[data-$1]');
}

function copyRules(rules: CSSRuleList, target: CSSStyleSheet | CSSMediaRule, scope: string): void {
  const append = (text: string) => target.cssRules[target.insertRule(text, target.cssRules.length)];
  for (const rule of rules) {
    if (rule instanceof CSSMediaRule) {
      copyRules(rule.cssRules, append(`@media ${rule.conditionText} {}`) as CSSMediaRule, scope);
    } else if (rule instanceof CSSStyleRule && rule.selectorText.includes('[data-scope=')) {
      const selector = `:where([data-scope="${scope}"], [data-text="${scope}"]):is(${rule.selectorText})`;
      const { style } = append(`${selector} {}`) as CSSStyleRule;
      for (const name of rule.style) if (ALLOWED.test(name)) style.setProperty(name, rule.style.getPropertyValue(name));
    }
  }
}

export function compileCueStyles(blocks: readonly string[], scope: string, compiled: CSSStyleSheet): CSSStyleSheet {
  // A sheet that no tree adopts fetches nothing.
  const parsed = new CSSStyleSheet();
  let budget = MAX_CHARACTERS;
  for (const block of blocks) {
    budget -= block.length;
    if (budget < 0) break;
    parsed.replaceSync(translate(block, scope));
    copyRules(parsed.cssRules, compiled, scope);
  }
  return compiled;
}
