import { EventEmitter } from 'node:events';
import { performance } from 'node:perf_hooks';
import { WaitingLine } from '../../src/operations/waiting-line.js';

let line, utilization, nextRound;

beforeEach(() => {
  jest.useFakeTimers();
  nextRound = [];
  jest.spyOn(globalThis, 'setImmediate').mockImplementation((task) => nextRound.push(task));
  utilization = 0.5;
  jest.spyOn(performance, 'eventLoopUtilization').mockImplementation(() => ({ utilization }));
  line = new WaitingLine();
});
afterEach(() => jest.restoreAllMocks().useRealTimers());

function passRounds(most = Infinity) {
  while (nextRound.length > 0 && most-- > 0) for (const task of nextRound.splice(0)) task();
}

function wait(milliseconds) {
  while (milliseconds-- > 0) {
    jest.advanceTimersByTime(1);
    passRounds();
  }
}

function arrive(count, bytes = 500) {
  return Array.from({ length: count }, () => {
    const [visitor] = arriveAtOnce(1, bytes);
    passRounds();
    return visitor;
  });
}

function arriveAtOnce(count, bytes = 500) {
  return Array.from({ length: count }, () => {
    const visitor = {
      state: 'waiting',
      request: { headers: { 'content-length': String(bytes) }, resume: jest.fn() },
      response: new EventEmitter(),
      proceed: () => (visitor.state = 'served'),
      refuse: () => (visitor.state = 'refused'),
      end: (statusCode?) =>
        Object.assign(visitor.response, { statusCode, closed: true }).emit('close'),
    };
    line.join(visitor);
    return visitor;
  });
}

const statesOf = (visitors) => visitors.map(({ state }) => state);
const countOf = (visitors, state) => statesOf(visitors).filter((one) => one === state).length;

it('serves in the order of arrival, and passes over those who hung up', () => {
  const [first] = arrive(512);
  const waiting = arrive(3);
  waiting[0].end();
  first.end(201);
  expect(statesOf(waiting)).toEqual(['waiting', 'served', 'waiting']);
});

it('serves a few in each round of the event loop, and more of a long line', () => {
  const few = arriveAtOnce(8);
  expect(countOf(few, 'served')).toBe(3);
  passRounds(1);
  expect(countOf(few, 'served')).toBe(6);
  passRounds();

  const crowd = arriveAtOnce(400);
  passRounds(1);
  expect(countOf(crowd, 'served')).toBe(3 + 45);
});

it('gives a long order several turns', () => {
  expect(countOf(arrive(100, 200_000), 'served')).toBe(32);
});

it.each([429, 503])('lets a second pass before the turn of a %d is given again', (status) => {
  utilization = 1;
  for (const visitor of arrive(512)) visitor.end(status);
  const next = arrive(600);
  expect(countOf(next, 'served')).toBe(0);
  wait(1000);
  expect(countOf(next, 'served')).toBe(512);
});

it('frees a turn once, though its order outlasts it', () => {
  const slow = arrive(512);
  wait(1000);
  for (const visitor of slow) visitor.end(201);
  expect(countOf(arrive(2000), 'served')).toBe(512);
});

it('lets a turn last four seconds while the process is busy', () => {
  utilization = 1;
  const last = arrive(513).at(-1);
  wait(3999);
  expect(last.state).toBe('waiting');
  wait(1);
  expect(last.state).toBe('served');
});

it('refuses those who have waited five seconds', () => {
  const crowd = arrive(4000);
  wait(4999);
  expect(countOf(crowd, 'refused')).toBe(0);
  wait(1);
  expect(countOf(crowd, 'waiting')).toBe(0);
  expect(crowd.at(-1).state).toBe('refused');
});

it('refuses at once past ten thousand', () => {
  expect(statesOf(arrive(512 + 10_001).slice(-2))).toEqual(['waiting', 'refused']);
});

it('drops a body that it has no room for, and refuses that order after a pause', () => {
  const crowd = arrive(1000, 200_000);
  const dropped = crowd.filter(({ request }) => request.resume.mock.calls.length > 0);
  expect([dropped.length, countOf(crowd, 'refused')]).toEqual([1000 - 32 - 614, 0]);
  wait(2000);
  expect(countOf(dropped, 'refused')).toBe(dropped.length);
});

it('takes in the connections that wait before it serves', () => {
  line.greetConnection();
  const [visitor] = arriveAtOnce(1);
  expect(visitor.state).toBe('waiting');
  wait(5);
  expect(visitor.state).toBe('served');
});
