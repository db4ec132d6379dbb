import plan from 'virtual:parsebook/plan';
import type { Lesson } from '../../project/lessons/lesson.ts';

/** The lesson that opens the home page. */
export const introduction = plan.lessons.find(({ address }) => address === 'index.html');

/** The lessons that have pages of their own, in reading order. */
export const lessonsInOrder = plan.lessons.filter((lesson) => lesson !== introduction);

export function hasOwnTitle({ passages }: Lesson): boolean {
  return passages.some(({ heading }) => heading?.depth === 1);
}
