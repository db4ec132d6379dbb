import { type Blank, checkAnswer } from '../../tutor/exercises/check-answer.ts';
import { element } from './dom.ts';

interface Cell {
  readonly input: HTMLInputElement;
  readonly blank: Blank;
}

/** Checks on Enter or by the button. A cell that is left empty is marked, but its reason would give it away. */
export function enableExercise(form: HTMLFormElement): void {
  const feedback = form.querySelector('.pb-feedback');
  const symbols: string[] = JSON.parse(form.dataset.pbExercise || '[]');
  const cells = Array.from(
    form.querySelectorAll<HTMLInputElement>('[data-pb-blank]'),
    (input): Cell => ({
      input,
      blank: JSON.parse(input.dataset.pbBlank as string),
    }),
  );
  const mark = (input: HTMLInputElement, state?: 'correct' | 'wrong' | 'shown'): void => {
    input.className = state ? `pb-${state}` : '';
    input.ariaInvalid = state === 'wrong' ? 'true' : null;
  };
  const widen = (input: HTMLInputElement): void => input.style.setProperty('--pb-length', `${input.value.length}`);
  const report = (summary: string, notes: readonly (readonly [Cell, string])[]): void => {
    const lines = notes.map(([{ input }, reason]) =>
      element('li', {}, element('b', {}, `${input.ariaLabel}: `), reason),
    );
    feedback?.replaceChildren(element('p', {}, summary), ...(lines.length > 0 ? [element('ul', {}, ...lines)] : []));
  };

  form.addEventListener('submit', (event) => {
    event.preventDefault();
    const wrong: [Cell, string][] = [];
    let missing = 0;
    let right = 0;
    for (const cell of cells) {
      const result = checkAnswer(cell.blank, cell.input.value, symbols);
      const isEmpty = cell.input.value.trim() === '';
      mark(cell.input, result.correct ? (isEmpty ? undefined : 'correct') : 'wrong');
      // A cell that rightly stays empty earns nothing, or an untouched table would be mostly right.
      if (result.correct) right += Number(!isEmpty);
      else if (isEmpty) missing++;
      else wrong.push([cell, result.reason]);
    }
    const total = right + wrong.length + missing;
    const rest = missing > 0 ? ` ${missing} still ${missing > 1 ? 'need' : 'needs'} an entry.` : '';
    report(right === total ? '✓ All correct.' : `${right} of ${total} right.${rest}`, wrong);
  });
  form.querySelector('[data-pb-reveal]')?.addEventListener('click', () => {
    const changed = cells.filter(({ input, blank }) => !checkAnswer(blank, input.value, symbols).correct);
    for (const { input, blank } of changed) {
      input.value = blank.answer;
      mark(input, 'shown');
      widen(input);
    }
    const reasonOf = ({ blank }: Cell): string =>
      (blank.form === 'set' && blank.members.map(({ reason }) => reason).join(' ')) || blank.reason;
    report(
      'The answer is filled in.',
      changed.map((cell) => [cell, reasonOf(cell)]),
    );
  });
  form.addEventListener('input', ({ target }) => {
    mark(target as HTMLInputElement);
    widen(target as HTMLInputElement);
  });
  form.addEventListener('reset', () => {
    for (const { input } of cells) {
      mark(input);
      input.style.removeProperty('--pb-length');
    }
    feedback?.replaceChildren();
  });
}
