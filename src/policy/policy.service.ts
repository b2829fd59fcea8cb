import { Injectable, type OnModuleInit } from '@nestjs/common';
import { MoreThan, type EntityManager } from 'typeorm';
import { ValidationChainService } from '../chain/validation-chain.service.js';
import { Settings } from '../config/settings.js';
import { BackgroundJobs } from '../database/background-jobs.js';
import { Database } from '../database/database.js';
import { lockUntilCommit } from '../database/locks.js';
import { paginate, type Page, type PageRequest } from '../database/pagination.js';
import type { Policy } from '../domain/policy.js';
import { Problem } from '../domain/problem.js';
import { Log } from '../observability/log.js';
import { PolicyReader } from './policy-reader.js';
import { readPolicyFile } from './policy-text.js';
import { PolicyVersion, type PolicySource } from './policy-version.entity.js';
import { PolicyWarnings } from './policy-warnings.js';
import type { CheckedPolicyDto, PublishedPolicyDto } from './policy.dto.js';

// Polling, unlike LISTEN, needs no care after a lost connection and works through PgBouncer.
const FOLLOW_INTERVAL_MS = 400;

/**
 * Keeps the policy in force: the file if there is one, else the last one published, else the default.
 */
@Injectable()
export class PolicyService implements OnModuleInit {
  private inForce!: PolicyVersion;

  constructor(
    private readonly settings: Settings,
    private readonly database: Database,
    private readonly reader: PolicyReader,
    private readonly warnings: PolicyWarnings,
    private readonly chains: ValidationChainService,
    private readonly jobs: BackgroundJobs,
    private readonly log: Log,
  ) {}

  async onModuleInit(): Promise<void> {
    const { policyFile } = this.settings;
    if (policyFile) {
      const policy = readPolicyFile(policyFile, 'POLICY_FILE', this.reader);
      this.adopt(await this.storeOnce('file', policy));
      for (const { pointer, detail } of await this.warnings.about(policy, policy, policy)) {
        this.log.warn(`POLICY_FILE ${pointer}: ${detail}`);
      }
      return;
    }
    const published = await latest(this.database.manager, 'api');
    this.adopt(published ?? (await this.storeOnce('default', this.reader.read({}))));
    this.jobs.every(FOLLOW_INTERVAL_MS, 'follow the policy', () => this.follow());
  }

  async current(): Promise<PolicyVersion> {
    if (!this.settings.policyFile) await this.follow();
    return this.inForce;
  }

  assertWritable(): void {
    if (!this.settings.policyFile) return;
    throw new Problem(
      'policy-read-only',
      'POLICY_FILE is set. Change that file and restart, or unset it.',
    );
  }

  /** @throws InvalidPolicy with every fault */
  async check(document: unknown): Promise<CheckedPolicyDto> {
    const policy = this.reader.read(document);
    const live = await this.current();
    return { policy, warnings: await this.warnings.about(policy, document, live.policy) };
  }

  /** `mayReplace` is asked about the version in force, while no other can be published. */
  async publish(
    document: unknown,
    author: string,
    mayReplace: (version: number) => boolean,
  ): Promise<PublishedPolicyDto> {
    this.assertWritable();
    const { policy, warnings } = await this.check(document);
    const published = await this.exclusively(async (manager) => {
      const { version } = (await latest(manager, 'api')) ?? this.inForce;
      if (!mayReplace(version)) {
        throw new Problem(
          'policy-changed',
          `Version ${version} is in force. Read it, and publish again.`,
          { version },
        );
      }
      return append(manager, { policy, source: 'api', author });
    });
    this.adopt(published);
    return { ...published, warnings };
  }

  versions(page: PageRequest): Promise<Page<PolicyVersion>> {
    const query = this.database.getRepository(PolicyVersion).createQueryBuilder('p');
    return paginate(query, ['version'], 'DESC', page, (version) => version);
  }

  async version(version: number): Promise<PolicyVersion> {
    const isStorable = Number.isInteger(version) && Math.abs(version) < 2 ** 31;
    const found = isStorable && (await this.database.manager.findOneBy(PolicyVersion, { version }));
    if (!found) throw new Problem('not-found', 'There is no such version of the policy.');
    return found;
  }

  private async follow(): Promise<void> {
    const newer = await latest(this.database.manager, 'api', this.publishedVersion());
    if (newer) this.adopt(newer);
  }

  private publishedVersion(): number {
    return this.inForce?.source === 'api' ? this.inForce.version : 0;
  }

  private adopt(stored: PolicyVersion): void {
    // A slow poll may bring a version that a publish has overtaken meanwhile.
    if (stored.version <= this.publishedVersion()) return;
    this.chains.goLive(stored.version, stored.policy);
    this.inForce = stored;
  }

  /** A restart with the same policy makes no new version. */
  private storeOnce(source: PolicySource, policy: Policy): Promise<PolicyVersion> {
    return this.exclusively(async (manager) => {
      const last = await latest(manager, source);
      if (last && JSON.stringify(last.policy) === JSON.stringify(policy)) return last;
      return append(manager, {
        policy,
        source,
        author: source === 'file' ? 'POLICY_FILE' : 'ordergate',
      });
    });
  }

  private exclusively<Result>(work: (manager: EntityManager) => Promise<Result>): Promise<Result> {
    return this.database.transaction(async (manager) => {
      await lockUntilCommit(manager, 'policy');
      return work(manager);
    });
  }
}

function latest(
  manager: EntityManager,
  source: PolicySource,
  after = 0,
): Promise<PolicyVersion | null> {
  return manager.findOne(PolicyVersion, {
    where: { source, version: MoreThan(after) },
    order: { version: 'DESC' },
  });
}

async function append(
  manager: EntityManager,
  members: Pick<PolicyVersion, 'policy' | 'source' | 'author'>,
): Promise<PolicyVersion> {
  const version = ((await manager.maximum(PolicyVersion, 'version')) ?? 0) + 1;
  return manager.save(PolicyVersion, { version, ...members, createdAt: new Date() });
}
