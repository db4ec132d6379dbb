import { unescape as unescapeHtml } from 'html-escaper';

const SPACED_OPERATOR = /^[=<>≠≤≥→←⇒⇐↔⇔∈∉⊂⊆∪∩∣×+−⋅]$/;

/** A formula on one line, such as `A → αB^2`, from the MathML that KaTeX wrote for it. */
export function formulaText(html: string): string {
  const mathml = html.slice(html.indexOf('<semantics>'), html.indexOf('<annotation'));
  const open: string[][] = [[]];
  for (const [, closing, tag, empty, text] of mathml.matchAll(/<(\/?)(\w+)[^>]*?(\/?)>|([^<]+)/g)) {
    if (text === undefined && !closing && !empty) open.push([]);
    else {
      const written = text
        ? unescapeHtml(text.replaceAll('&#x27;', "'"))
        : joined(tag, closing ? (open.pop() as string[]) : []);
      open[open.length - 1].push(written);
    }
  }
  return open
    .flat()
    .join('')
    .replace(/[\s\u2061]+/g, ' ')
    .replace(/ (?=[,.)\]])/g, '')
    .trim();
}

function joined(tag: string, parts: readonly string[]): string {
  const [base = '', first, second] = parts.map((part) => part.trim());
  const grouped = (part: string): string => (/^(?:.|\w+)$/u.test(part) ? part : `(${part})`);
  const raised = (part: string): string => (/^[′∗]+$/.test(part) ? part : `^${grouped(part)}`);
  const spaced = (text: string): string => (SPACED_OPERATOR.test(base) ? ` ${text} ` : text);
  if (tag === 'msup') return spaced(`${base}${raised(first)} `);
  if (tag === 'msub') return spaced(`${base}_${grouped(first)} `);
  if (tag === 'msubsup') return spaced(`${base}_${grouped(first)}${raised(second)} `);
  if (tag === 'mfrac') return `${grouped(base)}/${grouped(first)}`;
  if (tag === 'msqrt') return `√${grouped(parts.join(''))}`;
  if (tag === 'mo') return base === ',' ? ', ' : spaced(base);
  return parts.join('') + (tag === 'mspace' || tag === 'mtd' ? ' ' : '');
}
