/** ANTLR's own interpreter, by way of antlr-ng. */
import {
  BailErrorStrategy,
  CharStream,
  CommonTokenStream,
  type Lexer,
  type ParserInterpreter,
  TerminalNode,
  Token,
} from 'antlr4ng';
import { unflatten } from '../../src/parsing/tree.ts';

// The package's index does not load, and its exports hide the rest. `Tool` must come first.
const tool = (path) => import(new URL(`../../node_modules/antlr-ng/dist/src/${path}`, import.meta.url).href);
export const { Tool } = await tool('Tool.js');
export const { Grammar } = await tool('tool/index.js');

/** For a combined grammar. `errors` holds the numbers of the errors with which ANTLR refuses it. */
export function antlrOf(text) {
  const grammar = new Grammar(text);
  const errors = [];
  const quiet = () => undefined;
  grammar.tool.errorManager.addListener({ info: quiet, warning: quiet, error: (one) => errors.push(one.issueCode) });
  grammar.tool.process(grammar, false);
  return { errors, ...interpreterOf(grammar, grammar) };
}

export function interpreterOf(grammar, lexerGrammar) {
  let lexer: Lexer;
  let parser: ParserInterpreter;
  let hasFailed = false;
  const streamOf = (input) => {
    if (!lexer) {
      lexer = lexerGrammar.createLexerInterpreter(CharStream.fromString(''));
      lexer.removeErrorListeners();
      lexer.addErrorListener({
        syntaxError: () => {
          hasFailed = true;
        },
      });
    }
    hasFailed = false;
    lexer.inputStream = CharStream.fromString(input);
    const stream = new CommonTokenStream(lexer);
    stream.fill();
    return hasFailed ? undefined : stream;
  };
  const textOf = (node, nameOf) => {
    if (node instanceof TerminalNode) return node.symbol.type === Token.EOF ? [] : [nameOf(node)];
    const children = node.children.flatMap((child) => textOf(child, nameOf));
    return [`${parser.ruleNames[node.ruleIndex]}[${children.join(' ')}]`];
  };
  return {
    /** The texts of the tokens that reach the parser, each with the name of its type. */
    tokens: (input) =>
      streamOf(input)
        ?.getTokens()
        .filter(({ type, channel }) => type !== Token.EOF && channel === 0)
        .map(({ type, text }) => [lexer.vocabulary.getSymbolicName(type), text]),
    /** The tree of the whole input as `s[a t[b]]`, without EOF; nothing if it is rejected. */
    parse(rule, input, nameOf = (leaf) => leaf.getText()) {
      const stream = streamOf(input);
      if (!stream) return undefined;
      parser ??= grammar.createGrammarParserInterpreter(stream);
      parser.tokenStream = stream;
      parser.removeErrorListeners();
      parser.errorHandler = new BailErrorStrategy();
      try {
        const tree = parser.parse(grammar.rules.get(rule).index);
        return stream.LA(1) === Token.EOF ? textOf(tree, nameOf)[0] : undefined;
      } catch (error) {
        if (error.constructor.name === 'ParseCancellationException') return undefined;
        throw error;
      }
    },
  };
}

/** One of our trees in the same form: ANTLR has no nodes for groups and loops. */
export function asAntlrTree(grammar, tree, nameOf = (name) => name) {
  const textOf = ({ symbol, children }) => {
    const { name, isHelper } = grammar.symbols[symbol];
    if (!children) return symbol === grammar.end ? [] : [nameOf(name)];
    if (name === '$entry') return textOf(children[1]);
    return isHelper ? children.flatMap(textOf) : [`${name}[${children.flatMap(textOf).join(' ')}]`];
  };
  return tree && textOf(unflatten(grammar, tree))[0];
}
