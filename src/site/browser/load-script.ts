import { getOrCreate } from '../../grammar/collections.ts';
import { element } from './dom.ts';

const ASSETS = new URL('.', (document.currentScript as HTMLScriptElement).src);
const loading = new Map<string, Promise<void>>();

/** Runs another of the site's scripts, once. */
export function loadScript(name: string): Promise<void> {
  const load = (): Promise<void> =>
    new Promise((resolve, reject) => {
      const script = element('script', { src: new URL(name, ASSETS).href });
      script.addEventListener('load', () => resolve());
      script.addEventListener('error', () => reject(new Error(`${name} could not be loaded`)));
      document.head.append(script);
    });
  return getOrCreate(loading, name, load);
}
