import { Injectable } from '@nestjs/common';
import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';
import { codesOf, type Verdict } from '../domain/verdict.js';

const SECONDS = [0.0001, 0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10];

// Policies and remote checks can bring any number of codes and link names.
const MAX_LABEL_VALUES = 200;

/** The service's Prometheus metrics, in a registry of their own. */
@Injectable()
export class Metrics {
  readonly registry = new Registry();
  private readonly labelValues = new Set<string>();

  private readonly decisions = new Counter({
    name: 'ordergate_decisions_total',
    help: 'Recorded decisions.',
    labelNames: ['outcome'],
    registers: [this.registry],
  });
  private readonly findings = new Counter({
    name: 'ordergate_findings_total',
    help: 'Recorded decisions that have a finding with this code.',
    labelNames: ['code'],
    registers: [this.registry],
  });
  private readonly unreadable = new Counter({
    name: 'ordergate_platform_unreadable_total',
    help: "A platform's orders that could not be read or stored.",
    labelNames: ['platform'],
    registers: [this.registry],
  });
  private readonly linkSeconds = new Histogram({
    name: 'ordergate_link_duration_seconds',
    help: 'Time that a link of the live chain took.',
    labelNames: ['link'],
    buckets: SECONDS,
    registers: [this.registry],
  });
  private readonly batchSize = new Histogram({
    name: 'ordergate_commit_batch_size',
    help: 'Orders in one commit.',
    buckets: [1, 2, 4, 8, 16, 32, 64],
    registers: [this.registry],
  });
  private readonly commitSeconds = new Histogram({
    name: 'ordergate_commit_duration_seconds',
    help: 'Time that one commit took.',
    buckets: SECONDS,
    registers: [this.registry],
  });

  countDecision(verdict: Verdict): void {
    this.decisions.inc({ outcome: verdict.outcome });
    for (const code of codesOf(verdict)) this.findings.inc({ code: this.bounded(code) });
  }

  countUnreadable(platform: string): void {
    this.unreadable.inc({ platform });
  }

  timeLink(link: string, milliseconds: number): void {
    this.linkSeconds.observe({ link: this.bounded(link) }, milliseconds / 1000);
  }

  timeCommit(orders: number, milliseconds: number): void {
    this.batchSize.observe(orders);
    this.commitSeconds.observe(milliseconds / 1000);
  }

  /** Adds the process's memory, CPU and event-loop figures. A host application has its own. */
  watchProcess(): void {
    collectDefaultMetrics({ register: this.registry });
  }

  /** Adds a gauge that is read at each scrape. It shows NaN while `read` fails. */
  gauge(name: string, help: string, read: () => Promise<number>): void {
    new Gauge({
      name,
      help,
      registers: [this.registry],
      async collect() {
        this.set(await read().catch(() => NaN));
      },
    });
  }

  private bounded(value: string): string {
    if (this.labelValues.size < MAX_LABEL_VALUES) this.labelValues.add(value);
    return this.labelValues.has(value) ? value : 'other';
  }
}
