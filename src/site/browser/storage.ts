export function withStorage(kind: 'localStorage' | 'sessionStorage', use: (storage: Storage) => void): void {
  try {
    use(window[kind]);
  } catch {
    // Some browsers refuse storage to pages from a disk. What would be kept then lasts for one page.
  }
}
