import { ensureBuilt, ensureInstalled } from './freshness.js';

ensureBuilt();
ensureInstalled(['dependencies', 'peerDependencies']);
// In this very process, so that signals reach the service.
await import('../dist/src/main.js');
