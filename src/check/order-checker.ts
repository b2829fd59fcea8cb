import { Injectable } from '@nestjs/common';
import { resolve } from 'node:path';
import { ValidationChainService } from '../chain/validation-chain.service.js';
import { didYouMean, nearestName } from '../domain/fault.js';
import type { Policy } from '../domain/policy.js';
import { quote } from '../files/file-fault.js';
import { PolicyReader } from '../policy/policy-reader.js';
import { readPolicyFile } from '../policy/policy-text.js';
import { Proposer } from '../proposals/proposer.js';
import { CannotCheck } from './cannot-check.js';
import type { CheckReport } from './check-report.js';
import { FileShop } from './file-shop.js';
import { about, checkExists, listFiles } from './input-files.js';
import { judgeOrders, type Judging } from './judge-orders.js';
import { commonestCurrency, loadCatalog } from './load-catalog.js';
import { type LoadOptions, loadOrders } from './load-orders.js';
import { readPairs } from './order-columns.js';
import type { ProgressBar } from './progress-bar.js';
import { type ProposeOptions, proposePolicy, readReviewRate } from './propose-policy.js';
import { VerdictFile } from './verdict-file.js';

export interface CheckOptions extends Omit<LoadOptions, 'map' | 'set'>, ProposeOptions {
  policy?: string;
  catalog?: string;
  /** `member=Column` */
  map?: string[];
  /** `member=value` */
  set?: string[];
  skip?: string[];
  out?: string;
}

/** Runs the chain over files of orders, with no server and no database. */
@Injectable()
export class OrderChecker {
  constructor(
    private readonly chains: ValidationChainService,
    private readonly policies: PolicyReader,
    private readonly proposer: Proposer,
  ) {}

  /** @throws CannotCheck, or StartupError for a bad policy */
  async check(paths: string[], options: CheckOptions, progress: ProgressBar): Promise<CheckReport> {
    const notes = new Set<string>();
    const policy = this.policyOf(options);
    const map = readPairs('--map', options.map ?? []);
    const set = readPairs('--set', options.set ?? []);
    const others = [options.policy, options.catalog].filter((path) => path !== undefined);
    const reviewRate = readReviewRate(options);
    const written = { '--out': options.out, '--propose': options.propose };
    const outputs = Object.values(written).filter((path) => path !== undefined);
    const files = await listFiles(paths, [...others, ...outputs]);
    assertOverwritesNone([...files, ...others], written);

    // A slip in a path is told before any long read.
    for (const path of others) await checkExists(path);

    const defaultCurrency = policy.currencies[0];
    progress.show('files', 0, files.length);
    const orders = await loadOrders(files, { ...options, map, set }, policy, notes);
    const currency = options.catalog ? commonestCurrency(orders, defaultCurrency) : defaultCurrency;
    const products = await loadCatalog(options, currency, notes);
    const out = options.out ? new VerdictFile(options.out) : undefined;
    const judge = (tried: Policy, visit?: Judging['visit']): Promise<CheckReport> => {
      const chain = this.chains.assemble(0, tried, {
        finished: () => undefined,
        failed: (link) => notes.add(`${link} could not judge some orders. Give --skip ${link}.`),
      });
      const shop = new FileShop(chain, products);
      const judging = { shop, defaultCurrency, progress, visit };
      return judgeOrders(orders, tried === policy ? { ...judging, out } : judging);
    };
    const report = await (options.propose === undefined
      ? judge(policy)
      : proposePolicy(this.proposer, judge, { start: policy, path: options.propose, reviewRate }));
    if (out) await about(out.path, () => out.save());
    report.notes = [...notes];
    return report;
  }

  /** The policy without the links that are skipped, by their handler's name or their own. */
  private policyOf({ policy: path, skip = [] }: CheckOptions): Policy {
    const policy = path ? readPolicyFile(path, '--policy', this.policies) : this.policies.read({});
    const { handlers } = this.chains;
    const namesOf = (link: Policy['chain'][number]): string[] => {
      const handler = handlers.find(({ name }) => name === link.handler);
      return [link.handler, link.name ?? handler?.linkName?.(link.options) ?? link.handler];
    };
    const known = [...handlers.map(({ name }) => name), ...policy.chain.flatMap(namesOf)];
    const skipped = skip.flatMap((names) => names.split(','));
    for (const name of skipped.filter((given) => !known.includes(given))) {
      const hint = didYouMean(nearestName(name, known));
      throw new CannotCheck(`--skip: there is no handler ${quote(name)}.${hint}`);
    }
    const chain = policy.chain.filter(
      (link) => !namesOf(link).some((name) => skipped.includes(name)),
    );
    return { ...policy, chain };
  }
}

function assertOverwritesNone(read: string[], written: Record<string, string | undefined>): void {
  const uses = new Map(read.map((path) => [resolve(path), 'is being read']));
  for (const [flag, path] of Object.entries(written)) {
    if (path === undefined) continue;
    const use = uses.get(resolve(path));
    if (use) throw new CannotCheck(`${flag} would overwrite ${path}, which ${use}.`);
    uses.set(resolve(path), `${flag} writes`);
  }
}
