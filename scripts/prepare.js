import { ensureBuilt, ensureInstalled } from './freshness.js';

ensureInstalled();
ensureBuilt();
