// Runs in a browser script under a size budget: import nothing here.

export const EPSILON_WORD = String.raw`(?:[εϵɛ∈λΛ]|\\?(?:var)?[Ee]psilon|eps|\\?lambda|%?empty|''|"")`;
export const END_WORD = String.raw`(?:\$end|[$#⊣⊥]|EOF|eof)`;
export const ARROW = '(?:-+>|[→⟶]|::=)';
/** What people put in a cell to say that it holds nothing. */
export const NOTHING = /^(?:[-–—∅Øø]*|err(?:or)?|none|n\/a|\{\s*\})$/i;

/** The words for each kind of table entry or parser move, to be matched in any case. */
export const VERBS = {
  shift: '(?:shift|sh|s)',
  reduce: String.raw`(?:reduce(?:\s*by)?|red|re|r)`,
  goto: String.raw`(?:go\s*to|g|)`,
  accept: '(?:accept(?:ed)?|acc|a)',
  expand: '(?:expand|output|predict|apply|)',
  match: '(?:match|pop)',
  error: '(?:error|err|reject(?:ed)?)',
};

export function literally(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
}

const LOOKALIKES = '′’‘∗−–₀₁₂₃₄₅₆₇₈₉“”';
const PLAIN = `'''*--0123456789""`;

/** Undoes what word processors and full-width keyboards do to primes, signs and digits, but for characters that `names` use. Keeps the length. */
export function plainCharacters(text: string, names: string): string {
  return text.replace(/./g, (char) => {
    if (names.includes(char)) return char;
    return /[！-～]/.test(char) ? char.normalize('NFKC') : (PLAIN[LOOKALIKES.indexOf(char)] ?? char);
  });
}

export function yesOrNo(text: string): boolean | undefined {
  if (/^(?:y|yes|t|true|1|x|[✓✔]|nullable)$/i.test(text)) return true;
  return /^(?:n|no|f|false|0|[✗✘×])$/i.test(text) || NOTHING.test(text) ? false : undefined;
}

const SEPARATORS = [',', ';', '/', '|'];

/**
 * The members of a written set, with `ε` and `$` for their other spellings and any unknown word as it stands.
 * A name may itself be a comma or a slash, so a separator counts as one only right after a member. Where that would
 * swallow a sign that is `due` as a member, as in `* / ε`, the sign is the member.
 */
export function splitMembers(text: string, names: readonly string[], due: readonly string[] = []): string[] {
  let rest = text.trim();
  const hasBraces = /^\{(?!,).*\}[.,;]?$/s.test(rest) || (!names.includes('{') && /^\{.*\}$/s.test(rest));
  if (hasBraces) rest = rest.slice(1, rest.lastIndexOf('}')).trim();
  else if (!names.includes('[')) rest = rest.replace(/^\[(.*)\]$/s, '$1').trim();
  if (NOTHING.test(rest) && !names.includes(rest)) return [];
  const known =
    [...names]
      .sort((left, right) => right.length - left.length)
      .map(literally)
      .join('|') || '(?!)';
  const read = (signs: readonly string[]): string[] => {
    const [sign, comma] = [`[${signs.join('')}]`, signs.includes(',') ? ',' : ''];
    const member = RegExp(
      String.raw`(?:(${known})|(['"])(${known})\2|(${EPSILON_WORD})|(${END_WORD}))(?=\s|${sign}|$)\s*${sign}?\s*|([^\s${comma}]+|,)\s*[${comma}]?\s*`,
      'gy',
    );
    return Array.from(
      rest.matchAll(member),
      ([, bare, , inQuotes, epsilon, end, other]) => bare ?? inQuotes ?? (epsilon ? 'ε' : end ? '$' : other),
    );
  };
  const parted = read(SEPARATORS);
  // A sign that touches the word before it and not the one after is punctuation, whatever the grammar has.
  const isSwallowed = (sign: string): boolean =>
    due.includes(sign) && !parted.includes(sign) && !RegExp(String.raw`\S[${sign}]\s`).test(rest);
  return SEPARATORS.some(isSwallowed) ? read(SEPARATORS.filter((sign) => !isSwallowed(sign))) : parted;
}

/** The members of a word that has no spaces between them, such as `+*)$`; nothing unless all of it is known. */
export function cutMembers(word: string, names: readonly string[]): string[] | undefined {
  const longestFirst = [...names, 'ε', '$'].sort((left, right) => right.length - left.length);
  // From the right, so that a long name is taken only where the rest can be read too.
  const cuts: (string[] | undefined)[] = [];
  cuts[word.length] = [];
  for (let at = word.length - 1; at >= 0; at--) {
    const name = longestFirst.find((one) => word.startsWith(one, at) && cuts[at + one.length]);
    if (name) cuts[at] = [name, ...(cuts[at + name.length] ?? [])];
  }
  return cuts[0];
}
