import { readFileSync } from 'node:fs';
import axe from 'axe-core';
import { expect, test, vi } from 'vitest';
import { readSiteSettings } from '../../src/project/site-settings.ts';
import { projectWith } from '../support/command.ts';

function warningsOf(yaml) {
  const write = vi.spyOn(process.stderr, 'write').mockImplementation(() => true);
  readSiteSettings(projectWith({ 'parsebook.yaml': yaml }));
  const printed = write.mock.calls.map(([text]) => text).join('');
  write.mockRestore();
  return printed;
}

test('an accent gets a located warning exactly when axe finds too little contrast with the theme', () => {
  const { Color, getContrast } = axe.commons.color;
  const parsed = (hex) => new Color().parseString(hex);
  const theme = readFileSync('src/site/styles/theme.css', 'utf8');
  const [, light, dark] = /--pb-shade: light-dark\((#\w+), (#\w+)\)/.exec(theme);
  const greys = ['6c', '6d', '6e', '6f', '8f', '90', '91', '92'].map((level) => `#${level.repeat(3)}`);
  for (const [name, background] of Object.entries({ accent: light, accentDark: dark })) {
    const colours = [...greys, '#fc0', '#1d5a9e', '#8dbcf5'];
    const faint = colours.filter((colour) => getContrast(parsed(background), parsed(colour)) < 4.5);
    const warned = colours.filter((colour) =>
      /parsebook\.yaml:3:3: .*hard to read/.test(warningsOf(`title: accent\ncolors:\n  ${name}: "${colour}"\n`)),
    );
    expect(faint).toContain(name === 'accent' ? '#fc0' : '#1d5a9e');
    expect(warned).toEqual(faint);
  }
});
