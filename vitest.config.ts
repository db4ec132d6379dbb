import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

/** Tests that start other programs take longest, and one that began last would leave the other cores idle. */
class SlowFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const isSlow = ({ moduleId }: TestSpecification): number =>
      Number(/test\/(?:browser|cli|lessons)\/|bison/.test(moduleId));
    return (await super.sort(files)).sort((left, right) => isSlow(right) - isSlow(left));
  }
}

const shared = { setupFiles: ['test/support/seed.ts'], testTimeout: 240_000, hookTimeout: 600_000 };

// The package tests install from the registry, so `npm test` leaves them to `npm run test:package`.
export default defineConfig(({ mode }) => ({
  test:
    mode === 'package'
      ? { ...shared, include: ['test/package/*.test.ts'], testTimeout: 900_000 }
      : {
          ...shared,
          include: ['test/**/*.test.ts'],
          exclude: ['test/package/**'],
          globalSetup: ['test/support/example-site.ts'],
          maxWorkers: '100%',
          sequence: { sequencer: SlowFirst },
        },
}));
