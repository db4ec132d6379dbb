import type { Position, Source } from '../../grammar/source.ts';

export interface SyntaxMistake {
  readonly position: Position;
  readonly message: string;
  readonly hint: string;
  /** The names of the tags that it finds unpaired. */
  readonly unpaired?: readonly string[];
  /** It is in an `import` or `export`, which the rest of the lesson may depend on. */
  readonly isInScript?: boolean;
}

export const BRACE_HINT = 'In MDX, braces hold JavaScript. Write \\{ for a brace, or put the text in `backticks`.';
const ANGLE_HINT = 'In MDX, < opens a tag. Write \\< for the sign itself, or put the text in `backticks`.';
const PROPERTY_HINT =
  'Write properties as name="text" or name={[1, 2]}, with straight quotes and no commas between them, and end the tag with > or />.';

/** Puts an error of the MDX compiler in an author's words. Its own name its parsers and their tokens. */
export function syntaxMistake(error: string, source: Source): SyntaxMistake {
  const [, line, column] = /^(\d+):(\d+): /.exec(error) ?? [];
  // The one error that comes without a place.
  const position = line
    ? { line: Number(line), column: Number(column) }
    : source.position(Math.max(0, source.text.search(/=\{\s*\}/)));
  const text = source.line(position.line);
  const [before, after] = [text.slice(0, position.column - 1), text.slice(position.column - 1)];
  const say = (message: string, hint: string): SyntaxMistake => ({ position, message, hint });

  if (error.includes('parse esm'))
    return {
      ...say(
        'this import or export is not valid JavaScript',
        'Mend it, and leave an empty line after it. A paragraph of prose cannot begin with “import” or “export”.',
      ),
      isInScript: true,
    };
  if (error.includes('closing brace')) return say('this { is never closed', BRACE_HINT);
  if (error.includes('parse expression'))
    return /\w=\{[^}]*$/.test(before) || !line
      ? say('the value of this property is not valid JavaScript', PROPERTY_HINT)
      : {
          ...say('what is in these braces is not valid JavaScript', BRACE_HINT),
          position: { ...position, column: before.lastIndexOf('{') + 1 || position.column },
        };
  if (error.includes('closing tag')) {
    const unpaired = Array.from(error.matchAll(/`<\/?([^>`]*)>`/g), ([, name]) => name);
    return { ...say(...unpairedTags(error, unpaired)), unpaired };
  }
  if (after.startsWith('<!--')) return say('MDX has no <!-- comments -->', 'Write {/* a comment */}.');
  if (/^<\w+:\/\//.test(after)) return say('MDX has no links in angle brackets', 'Write [text](address).');
  if (/^<\w+\s+\w+\s*=/.test(after)) return say(`this ${/^<\w+/.exec(after)}> tag cannot be read`, PROPERTY_HINT);
  return after.startsWith('<')
    ? say('this < does not begin a tag', ANGLE_HINT)
    : say('this cannot be read', ANGLE_HINT);
}

function unpairedTags(error: string, [name, open]: readonly string[]): [message: string, hint: string] {
  const placing = `Put <${name}> and </${name}> in one paragraph, or each on a line of its own.`;
  if (error.includes('Unexpected closing'))
    return open === undefined
      ? [`</${name}> closes nothing`, `Take it out, or open <${name}> before it.`]
      : [`</${name}> stands where <${open}> is still open`, `Write </${open}> first.`];
  if (error.includes('Expected the closing'))
    return [`</${name}> is inside a paragraph that began after <${name}>`, placing];
  const ways = `Close it with </${name}>, or end it with /> if it holds nothing.`;
  return [
    `<${name}> is never closed`,
    [ways, ...(error.includes('before the end') ? [placing] : []), ANGLE_HINT].join('\n'),
  ];
}
