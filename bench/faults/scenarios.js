import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { until } from './processes.js';
import { orderFor } from './shop.js';

const retried = (load) =>
  load.purchases.filter(({ tries }) => tries.some((s) => s !== 201 && s !== 422));
const replayed = (load) => load.purchases.filter(({ answer }) => answer?.isReplay);

async function killService({ replicas: [service] }) {
  await service.stop('SIGKILL');
  await service.start();
}

/**
 * `strike` runs once a round, under load. `verify` runs when the load has ended and the shared
 * invariants have been checked. Only with `dropsConnections` may a request go unanswered.
 */
export const SCENARIOS = {
  'kill-service': { dropsConnections: true, strike: killService },

  'kill-service-embedded': { isEmbedded: true, dropsConnections: true, strike: killService },

  'crash-postgres': {
    async strike({ postgres, replicas: [service] }) {
      await postgres.crash();
      await until('readiness to turn false', async () => !(await service.isReady()));
      await postgres.start();
    },
  },

  'crash-postgres-embedded': {
    isEmbedded: true,
    async strike({ folder, load }) {
      const pidFile = join(folder, 'embedded/postgres/data/postmaster.pid');
      const pid = () => parseInt(readFileSync(pidFile, 'utf8'));
      const killed = pid();
      process.kill(killed, 'SIGKILL');
      await until('a new server', () => pid() > 0 && pid() !== killed);
      await load.acceptsMore(1);
    },
  },

  'cut-commit': {
    async strike({ relay }) {
      for (const lost of ['request', 'answer', 'request', 'answer']) {
        const { cuts } = relay;
        relay.cutNextCommit(lost);
        await until('a commit to cut', () => relay.cuts > cuts);
      }
    },
    verify({ load }) {
      assert.ok(replayed(load).length > 0, 'no cut fell between a commit and its answer');
    },
  },

  'silent-network': {
    rounds: 1,
    async strike({ relay, load, replicas: [service] }) {
      relay.silence();
      const started = performance.now();
      await until('a list to be answered', () => service.call('GET', '/orders?limit=1'), 300_000);
      load.longestWaitMs = Math.max(load.longestWaitMs, performance.now() - started);
      await until('stuck queries to time out', () => retried(load).length > 0);
    },
    verify({ load }) {
      assert.ok(load.longestWaitMs <= 15_000, 'a caller lost more than 15 s, repeats included');
    },
  },

  failover: {
    hasStandby: true,
    rounds: 1,
    async strike({ postgres, standby, relay, load }) {
      await postgres.crash();
      // The address moves first, so the service also meets a server that is still read-only.
      relay.targetPort = standby.port;
      await until('callers to be turned away', () =>
        load.purchases.some(({ tries }) => tries.length > 3),
      );
      await standby.query('SELECT pg_promote()');
    },
  },

  'stop-replica': {
    replicas: 2,
    dropsConnections: true,
    async strike({ replicas, load }, round) {
      const replica = replicas[round % 2];
      assert.ok([0, 'SIGTERM'].includes(await replica.stop('SIGTERM')), 'the replica failed');
      await load.acceptsMore(20);
      await replica.start();
    },
    verify({ load }) {
      assert.equal(replayed(load).length, 0, 'the replica stored an order and did not answer');
    },
  },

  'poison-order': {
    async strike({ postgres, load, seed }, round) {
      await postgres.query(`
        CREATE OR REPLACE FUNCTION refuse() RETURNS trigger LANGUAGE plpgsql
          AS $$ BEGIN RAISE 'poisoned by %', NEW.reference; END $$;
        CREATE OR REPLACE TRIGGER poison BEFORE INSERT ON ordergate.decisions
          FOR EACH ROW WHEN (NEW.reference LIKE 'poison%') EXECUTE FUNCTION refuse()`);
      for (let count = 0; count < 10; count++) {
        const key = `poison-${round}-${count}`;
        const { status } = await load.send({
          key,
          order: { ...orderFor(seed, key), reference: key },
        });
        assert.equal(status, 503, `a poisoned order got ${status}`);
      }
    },
    verify({ load }) {
      assert.equal(retried(load).length, 0, 'a poisoned order took others with it');
    },
  },

  lives: {
    hasLives: true,
    replicas: 2,
    dropsConnections: true,
    async strike({ replicas, relay, postgres, lives }, round) {
      for (const lost of ['answer', 'request', 'answer', 'answer']) {
        await lives.liveMore(3);
        const { cuts } = relay;
        relay.cutNextCommit(lost);
        await until('a commit to cut', () => relay.cuts > cuts);
      }
      await killService({ replicas: [replicas[round % 2]] });
      await lives.liveMore(10);
      await postgres.crash();
      await postgres.start();
      await lives.liveMore(10);
    },
    verify: ({ lives, receiver }) => lives.verify(receiver),
  },

  pgbouncer: {
    hasPgBouncer: true,
    defaults: ["DateStyle = 'SQL, DMY'", 'default_transaction_isolation = serializable'],
    replicas: 2,
    async strike({ replicas, seed }, round) {
      const policy = {
        reviewExpiry: '1s',
        severities: { 'address.po_box': round % 2 ? 'warn' : 'ignore' },
      };
      const { version } = await replicas[round % 2].call('PUT', '/policy', policy);
      for (const replica of replicas) {
        await until('each replica to follow the new policy', async () => {
          const decision = await replica.call('POST', '/orders/validate', orderFor(seed, 'probe'));
          return decision.policyVersion === version;
        });
      }
    },
    async verify({ replicas: [first, second], load, seed }) {
      assert.equal(retried(load).length, 0, 'callers were turned away');

      const { data: orders } = await first.call('GET', '/orders?limit=20');
      assert.ok(Date.parse(orders[0].createdAt) > 0, 'an order has no readable time');
      const restock = { name: 'hot', stock: 20_000_000, prices: { USD: 4 } };
      await Promise.all([
        ...orders.map(({ id }) => first.call('POST', `/orders/${id}/cancel`)),
        ...orders.map(() => second.call('PUT', '/products/hot', restock)),
      ]);

      const line = { sku: 'hot', price: 4, qty: 1 };
      const twice = { ...orderFor(seed, 'held'), items: [line, line], totalAmount: 8 };
      const held = await first.call('POST', '/orders', twice);
      assert.equal(held.status, 'review');
      const backtest = await first.call('POST', '/backtests', { policy: {} });
      await until('the backtest to finish', async () => {
        return (await second.call('GET', `/backtests/${backtest.id}`)).state === 'done';
      });
      await until('the review to expire', async () => {
        return (await second.call('GET', `/orders/${held.id}`)).status !== 'review';
      });
    },
  },
};
