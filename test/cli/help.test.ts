import { expect, test } from 'vitest';
import { parsebook, projectWith } from '../support/command.ts';

test('the help of the program, and of each command that it lists, has one block of examples', () => {
  const folder = projectWith();
  const help = (...args) => parsebook(folder, [...args, '--help']).stdout;
  const commands = help().match(/(?<=^ {2})(?!help)[a-z]+(?= \[)/gm);
  expect(commands).toContain('build');
  for (const text of [help(), ...commands.map((name) => help(name))])
    expect(text.match(/^Examples?:/gm)).toHaveLength(1);
});
