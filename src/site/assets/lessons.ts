import { keepEntries } from '../browser/entries.ts';
import { enableExercise } from '../browser/exercise.ts';

document.addEventListener('DOMContentLoaded', () => {
  for (const [position, form] of document.querySelectorAll<HTMLFormElement>('[data-pb-exercise]').entries()) {
    enableExercise(form);
    keepEntries(form, position);
  }
});
