import { ensureBuilt, ensureInstalled } from './freshness.js';

ensureBuilt();
ensureInstalled(['dependencies']);
// In this very process, so that signals reach the service.
await import('../dist/src/main.js');
