/** A nonterminal's name from another notation, changed as little as lets it head a `.grammar` rule. */
export function headName(text: string): string {
  const name = text.trim().replace(/[\s|\u200B\u2060]+|->|→|::=/g, '_');
  return /^['"%#]|^\/[/*]|^[$ε]?$/.test(name) ? `<${name}>` : name;
}
