/** A slow, literal ABNF matcher that shares no code with the product. It cannot follow left recursion. */

const CORE = `ALPHA = %x41-5A / %x61-7A BIT = %x30-31 CHAR = %x01-7F CR = %x0D CRLF = CR LF CTL = %x00-1F / %x7F
  DIGIT = %x30-39 DQUOTE = %x22 HEXDIG = DIGIT / %x41-46 / %x61-66 HTAB = %x09 LF = %x0A OCTET = %x00-FF SP = %x20
  VCHAR = %x21-7E WSP = SP / HTAB`;
const TOKEN = /;.*|(?:%[si])?"[^"]*"|%[xdb][\da-f.-]+|[a-z][\w-]*|\d*\*\d*|\d+|=\/?|[/()[\]]/gi;

/** A matcher takes the places where it may begin to those where it may end. */
function rulesOf(text, rules) {
  const tokens = text.match(TOKEN).filter((token) => token[0] !== ';');
  const characters = (tests) => (input, starts) =>
    starts
      .filter((at) => tests.every((test, index) => input[at + index] && test(input[at + index])))
      .map((at) => at + tests.length);
  const repeat = (item, min, max) => (input, starts) => {
    const ends = new Set(min === 0 ? starts : []);
    for (let count = 1, at = starts; count <= max && at.length > 0; count++) {
      at = [...new Set(item(input, at))].filter((end) => count < min || !ends.has(end));
      if (count >= min) for (const end of at) ends.add(end);
    }
    return [...ends];
  };
  const element = () => {
    const token = tokens.shift();
    if (/^[\d*]/.test(token)) {
      const [min, max = min] = token.split('*');
      return repeat(element(), Number(min), max === '' ? Number.POSITIVE_INFINITY : Number(max));
    }
    if (token === '(' || token === '[') {
      const inner = choice();
      tokens.shift();
      return token === '(' ? inner : repeat(inner, 0, 1);
    }
    if (token.endsWith('"')) {
      const fold = (one) => (/^%s/i.test(token) || one > '~' ? one : one.toLowerCase());
      return characters(
        Array.from(token.slice(token.indexOf('"') + 1, -1), (wanted) => (one) => fold(one) === fold(wanted)),
      );
    }
    if (token[0] !== '%') return (input, starts) => starts.flatMap((at) => input.ends(token.toLowerCase(), at));
    const codes = token
      .slice(2)
      .split(/[.-]/)
      .map((digits) => Number.parseInt(digits, { x: 16, d: 10, b: 2 }[token[1].toLowerCase()]));
    const ranges = token.includes('-') ? [codes] : codes.map((code) => [code, code]);
    return characters(
      ranges.map(
        ([first, last]) =>
          (one) =>
            first <= one.codePointAt(0) && one.codePointAt(0) <= last,
      ),
    );
  };
  const choice = () => {
    const rows = [[]];
    while (tokens.length > 0 && !/^[)\]]/.test(tokens[0]) && tokens[1]?.[0] !== '=') {
      if (tokens[0] === '/') rows.push(tokens.splice(0, 1) && []);
      else rows.at(-1).push(element());
    }
    return (input, starts) => rows.flatMap((row) => row.reduce((at, item) => [...new Set(item(input, at))], starts));
  };
  while (tokens.length > 0) {
    const name = tokens.splice(0, 2)[0].toLowerCase();
    rules.set(name, [...(rules.get(name) ?? []), choice()]);
  }
  return rules;
}

export function abnfMatcher(text) {
  const rules = new Map([...rulesOf(CORE, new Map()), ...rulesOf(text, new Map())]);
  return (rule, sentence) => {
    const known = new Map();
    const ends = (name, at) => {
      if (!known.has(`${name} ${at}`))
        known.set(`${name} ${at}`, [...new Set(rules.get(name)?.flatMap((one) => one(input, [at])))]);
      return known.get(`${name} ${at}`);
    };
    const input = Object.assign([...sentence], { ends });
    return ends(rule.toLowerCase(), 0).includes(input.length);
  };
}
