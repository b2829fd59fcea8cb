import { Injectable } from '@nestjs/common';
import { resolve } from 'node:path';
import { ValidationChainService } from '../chain/validation-chain.service.js';
import { didYouMean, nearestName } from '../domain/fault.js';
import type { Policy } from '../domain/policy.js';
import { quote } from '../files/file-fault.js';
import { PolicyReader } from '../policy/policy-reader.js';
import { readPolicyFile } from '../policy/policy-text.js';
import { CannotCheck } from './cannot-check.js';
import type { CheckReport } from './check-report.js';
import { FileShop } from './file-shop.js';
import { about, checkExists, listFiles } from './input-files.js';
import { judgeOrders } from './judge-orders.js';
import { commonestCurrency, loadCatalog } from './load-catalog.js';
import { type LoadOptions, loadOrders } from './load-orders.js';
import { readPairs } from './order-columns.js';
import type { ProgressBar } from './progress-bar.js';
import { VerdictFile } from './verdict-file.js';

export interface CheckOptions extends Omit<LoadOptions, 'map' | 'set'> {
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
  ) {}

  /** @throws CannotCheck, or StartupError for a bad policy */
  async check(paths: string[], options: CheckOptions, progress: ProgressBar): Promise<CheckReport> {
    const notes = new Set<string>();
    const policy = this.policyOf(options);
    const map = readPairs('--map', options.map ?? []);
    const set = readPairs('--set', options.set ?? []);
    const others = [options.policy, options.catalog].filter((path) => path !== undefined);
    const files = await listFiles(paths, options.out ? [...others, options.out] : others);
    if ([...files, ...others].some((path) => resolve(path) === resolve(options.out ?? '\0'))) {
      throw new CannotCheck(`--out would overwrite ${options.out}, which is being read.`);
    }

    // A slip in a path is told before any long read.
    for (const path of others) await checkExists(path);

    const defaultCurrency = policy.currencies[0];
    progress.show('files', 0, files.length);
    const orders = await loadOrders(files, { ...options, map, set }, policy, notes);
    const currency = options.catalog ? commonestCurrency(orders, defaultCurrency) : defaultCurrency;
    const products = await loadCatalog(options, currency, notes);
    const chain = this.chains.assemble(0, policy, {
      finished: () => undefined,
      failed: (link) => notes.add(`${link} could not judge some orders. Give --skip ${link}.`),
    });
    const out = options.out ? new VerdictFile(options.out) : undefined;
    const shop = new FileShop(chain, products);
    const report = await judgeOrders(orders, { shop, defaultCurrency, progress, out });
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
