import { markdownToHtml } from 'satteri';
import { describe, expect, test } from 'vitest';
import { markdownReviews } from '../../src/cli/changes/markdown.ts';
import { grammarChange } from '../../src/compare/changes/change.ts';
import { buildGrammar } from '../../src/grammar/draft.ts';
import { defaultSettings } from '../../src/notation/settings.ts';
import { fileOf } from '../support/grammars.ts';

describe('Markdown', () => {
  const budgets = { ...defaultSettings().budgets, compareSteps: 4000 };
  const version = (bodies, precedence = []) => ({
    grammar: buildGrammar({ rules: bodies.map((body) => ({ head: 'S', body })), precedence }),
    helpers: [],
  });

  test.each(['@team', '`', '``a`', '<b>', '</details>', '[a](b)', '**', '#12', '$x$', 'a\n# b', '```', '"]'])(
    'the token %j stays text',
    (token) => {
      const sided = (associativity, ...more) =>
        version([['S', token, 'S'], ['n'], ...more], [{ associativity, names: [token] }]);
      const change = grammarChange(sided('left'), sided('right', [token]), budgets);
      const { html } = markdownToHtml(markdownReviews([{ path: `${token}.y`, change }]));
      const outside = html
        .replace(/<code[^>]*>[^<]*<\/code>/g, '')
        .replace(/<\/?(?:h2|h4|p|ul|li|strong|pre|summary)>/g, '');
      expect(html).toContain('language-mermaid');
      expect(outside.replace(/<details>([^<]*)<\/details>/g, '$1')).not.toMatch(/[@`<[\]*#$"]/);
    },
  );

  test.each([
    ['g.y', (rules) => `%token T "@team <b>"\n%%\ns: ${rules};`],
    ['g.ebnf', (rules) => `s = ${rules};\nT = ? @team <b> ?;`],
  ])('an alias or a description in %s stays text', (path, text) => {
    const change = grammarChange(fileOf(text('T'), path), fileOf(text('T | T'), path), budgets);
    const { html } = markdownToHtml(markdownReviews([{ path, change }]));
    expect(html).toContain('@team');
    expect(html.replace(/<code[^>]*>[^<]*<\/code>/g, '')).not.toMatch(/@team|<b>/);
  });

  test('a long review is folded, and many are cut to what GitHub accepts', () => {
    const many = Array.from({ length: 150 }, (_, index) => [`${'é'.repeat(300)}${index}`]);
    const change = grammarChange(version([['n']]), version([['n'], ...many]), budgets);
    const reviews = (count) =>
      markdownReviews(Array.from({ length: count }, (_, index) => ({ path: `${'p'.repeat(300)}${index}`, change })));
    expect(reviews(1)).toMatch(/<details>[\s\S]*more, which/);
    expect(reviews(200)).toMatch(/and \d+ more grammars/);
    for (const count of [1, 8, 200]) expect(Buffer.byteLength(reviews(count))).toBeLessThan(65_536);
  });
});
