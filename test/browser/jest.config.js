// Apart from the other tests, since these need Chromium and `npm test` needs only Node.
import { withDatabase } from '../../jest.config.js';

export default {
  ...withDatabase,
  rootDir: '../..',
  testMatch: ['<rootDir>/test/browser/*.spec.ts'],
  // Both are CommonJS already, and large.
  transformIgnorePatterns: ['/node_modules/(playwright-core|axe-core)/'],
  testTimeout: 120_000,
};
