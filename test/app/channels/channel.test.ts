import { describe, expect, test } from 'vitest';
import { Channel } from '../../../app/channels/channel';
import { LinkState } from '../../../app/channels/link-state';
import { at, instrument } from './rig';

const DOWN = { cause: 'It hung up.', advice: 'Plug it in.' };

/** One channel, whose link came up at second 0. All times are in seconds. */
function rig(options = {}) {
  const link = new LinkState(0);
  const channel = new Channel(link, { noun: 'wind', staleAfterS: 60, ifMissing: 'live', ...options });
  const hear = (seconds, message) => ((link.bytesAtMs = seconds * 1000), link.heard(message, seconds * 1000));
  const self = {
    link,
    channel,
    hear: (seconds, message) => (hear(seconds, message), self),
    send: (...times) => (times.forEach((seconds) => self.stamped(seconds, 0)), self),
    stamped: (seconds, ageS) => (hear(seconds, { verdict: 'reading' }), channel.add(1, at(seconds), ageS), self),
    miss: (seconds, words = {}, isWithheld = false) => (channel.miss(hear(seconds, words), isWithheld), self),
    relink: (seconds) => (link.set(DOWN, seconds * 1000 - 1), link.set(null, seconds * 1000), self),
    health: (seconds) => channel.health(seconds * 1000),
    statuses: (...times) => times.map((seconds) => self.health(seconds).status),
    late: (...times) => times.map((seconds) => channel.isLate(seconds * 1000)),
  };
  return self;
}

describe('status', () => {
  test('is waiting, live and stale in turn', () => {
    expect(rig().statuses(60, 61)).toEqual(['waiting', 'stale']);
    expect(rig().send(10).statuses(70, 71)).toEqual(['live', 'stale']);
    expect(rig().send(10).health(15)).toEqual({ status: 'live', ageS: 5, cause: null, advice: null });
  });

  test('follows the link, and a value from before it was lost does not count', () => {
    const { link, health, statuses, send } = rig().send(10);
    link.set(null, 11_000);
    expect(statuses(12)).toEqual(['live']);
    link.set(DOWN, 13_000);
    expect(health(14)).toEqual({ status: 'disconnected', ageS: 4, ...DOWN });
    link.set(null, 15_000);
    expect([...statuses(16), ...send(15).statuses(16)]).toEqual(['waiting', 'live']);
  });

  test('goes stale on a link that keeps dropping and reopening, and never gives a reading', () => {
    const { relink } = rig({ staleAfterS: 5 });
    const statuses = [2, 4, 6, 8].flatMap((seconds) => relink(seconds - 1).statuses(seconds));
    expect(statuses).toEqual(['waiting', 'waiting', 'stale', 'stale']);
  });

  test('after a marker is that of its kind, until the next value', () => {
    const { send, channel } = instrument();
    send(1, { humidityPct: 20, phaseRmsDeg: 1 });
    for (const quantity of ['humidityPct', 'phaseRmsDeg']) channel(quantity).miss({ atMs: 2000 });
    const qualities = () => ['humidityPct', 'phaseRmsDeg'].map((quantity) => channel(quantity).sample(3000).quality);
    expect([channel('humidityPct').health(3000).status, qualities()]).toEqual(['stale', ['void', 'held']]);
    send(3, { humidityPct: 21, phaseRmsDeg: 2 });
    expect(qualities()).toEqual(['fresh', 'fresh']);
    expect([channel('tau225').sample(3000), channel('phaseRmsDeg').sample(4000)]).toStrictEqual([
      undefined,
      { timeMs: at(3).wallMs, value: 2, holdS: 180, origin: 'measured', quality: 'fresh' },
    ]);
  });

  test('is waiting while a value is withheld, for a quarter of an hour at most', () => {
    const withheldAt = (seconds) => rig({ ifMissing: 'stale' }).send(0).miss(seconds, {}, true);
    expect(withheldAt(30).statuses(31, 90, 91)).toEqual(['live', 'waiting', 'stale']);
    expect(withheldAt(890).statuses(899, 900)).toEqual(['waiting', 'stale']);
    expect(rig({ ifMissing: 'stale' }).send(0).miss(1).miss(2, {}, true).statuses(3, 61)).toEqual(['stale', 'stale']);
  });
});

describe('pace', () => {
  const holdAfter = (...times) => rig({ followsPace: true }).send(...times).channel.holdS;

  test.each([
    ['a quick instrument', [0, 54], 60],
    ['one that only just makes it', [0, 56], 140],
    ['a slow one', [100, 400, 700], 750],
    ['one whose report is several lines', [0, 1, 4, 300, 301], 750],
    ['an hourly one', [0, 3960], 9900],
    ['a longer gap', [0, 3961], 60],
    ['one outage', [0, 10, 20, 900], 60],
    ['a slow one after an outage', [0, 300, 600, 2000], 750],
    ['one that has slowed down', [0, 10, 410, 730], 800],
    ['steps that are not alike', [0, 10, 410, 729], 60],
    ['one that has speeded up', [0, 300, 600, 839], 60],
    ['an outage, and then a step that is a little short', [0, 300, 600, 2000, 2240], 750],
  ])('sets the hold of %s', (_, times, holdS) => {
    expect(holdAfter(...times)).toBe(holdS);
  });

  test('does not change a time that the site has set', () => {
    expect(rig().send(0, 300, 600).channel.holdS).toBe(60);
  });

  test.each([
    ['lines in a burst', [0, 1], 31],
    ['a step of 5 s, and then of 20 s', [0, 5, 25], 85],
    ['steps of 20 s', [100, 120, 140], 200],
    ['one long step, which may be an outage', [0, 300], 360],
    ['two long steps', [0, 300, 600], 1500],
    ['an outage among three steps', [0, 20, 320, 335], 395],
    ['two outages, of which one has been forgotten', [0, 300, 600, 605, 610, 615, 620, 625, 630, 635], 665],
    ['two outages', [0, 300, 600, 605, 610, 615, 620, 625, 630], 1530],
  ])('makes the next value overdue after %s', (_, times, overdueS) => {
    expect(
      rig()
        .send(...times)
        .late(overdueS, overdueS + 1),
    ).toEqual([false, true]);
  });

  test('makes nothing late before a value has come, and everything after a marker', () => {
    expect([...rig().late(999), ...rig().send(0).miss(1).late(1)]).toEqual([false, true]);
  });
});

describe('a time stamp', () => {
  test('dates the value, which may be stale as it comes', () => {
    const { channel, statuses } = rig();
    expect([channel.add(1, at(100), 61), channel.add(2, at(100), 60)]).toEqual([false, true]);
    expect([channel.latest.timeMs, statuses(100, 101)]).toEqual([at(40).wallMs, ['live', 'stale']]);
  });

  test('from before the link came up says nothing of pace or lag', () => {
    const lying = () => rig({ followsPace: true }).stamped(1, 50);
    expect([lying().health(2).cause, lying().send(200).channel.holdS]).toEqual([null, 60]);
    expect(lying().stamped(2, 50).health(3).cause).toMatch(/lag/);
  });

  test('that lags is named, and is not late for that', () => {
    const lagging = (lagS, options = {}) => rig(options).stamped(100, lagS).stamped(101, lagS);
    expect(lagging(30).health(102)).toMatchObject({
      status: 'live',
      cause: 'Its time stamps lag: each value is 30 s old when it comes.',
      advice: expect.stringMatching(/clock/),
    });
    expect([lagging(29).health(102).cause, lagging(35).late(102)]).toEqual([null, [false]]);
    expect(lagging(11, { staleAfterS: 10 }).health(102)).toMatchObject({
      status: 'stale',
      cause: expect.stringMatching(/lag/),
    });
    for (const health of [lagging(30).health(140), lagging(40).health(162)]) expect(health.cause).not.toMatch(/lag/);
  });
});

describe('the cause', () => {
  const refused = { verdict: 'rejected', reason: 'It is not text' };
  const slow = { followsPace: true };
  const withBytes = (seconds, self) => ((self.link.bytesAtMs = seconds * 1000), self);

  test.each([
    [() => rig(), 60, /^No reading yet\.$/, /power and cable, and/],
    [() => rig().relink(50), 100, /^No reading yet\.$/, /power/],
    [() => rig().send(10), 80, /^Nothing has arrived for 70 s\.$/, /power and cable, and/],
    [() => rig(slow).send(10), 80, /^Nothing/, /raise “Stale after”/],
    [() => rig(slow).send(10, 20), 90, /^Nothing/, /power and cable, and/],
    [() => rig(slow).send(0, 20, 40, 45), 110, /^Nothing/, /power and cable, and/],
    [() => rig().send(0, 60), 130, /^Nothing/, /power/],
    [() => rig().send(0, 300), 400, /^Nothing/, /^It reports every 5 min: set “Stale after” to 750 s\.$/],
    [
      () => rig().miss(40, { reason: 'It is 9999' }),
      100,
      /^The instrument is sending, but gives no wind\. It is 9999\.$/,
      /itself/,
    ],
    [
      () => rig().miss(40, { reason: 'No lock', advice: 'Lock it.' }).hear(41, refused),
      70,
      /^No lock\.$/,
      /^Lock it\.$/,
    ],
    [() => rig().miss(40), 101, /^Nothing/, /power/],
    [() => rig().miss(40).relink(41), 70, /^No reading yet/, /power/],
    [() => rig().hear(40, { verdict: 'empty' }), 70, /gives no wind\.$/, /itself/],
    [() => rig().hear(40, refused), 70, /^Data arrives but cannot be read\. It is not text\.$/, /baud rate/],
    [() => rig().hear(40, { ...refused, advice: 'Try 9600.' }), 70, /^Data/, /^Try 9600\.$/],
    [() => withBytes(90, rig().hear(10, refused)), 100, /read\. No whole message has come\.$/, /baud rate/],
    [() => rig().relink(50).stamped(50, 70), 51, /gives no|No reading yet/, /power/],
  ])('%# is the most telling thing heard lately', (play, seconds, cause, advice) => {
    expect(play().health(seconds)).toMatchObject({
      cause: expect.stringMatching(cause),
      advice: expect.stringMatching(advice),
    });
  });

  test('of a live value is a notice, for ten minutes', () => {
    const { health, link } = rig().hear(10, { notice: DOWN }).send(600);
    expect([health(609).cause, health(610).cause]).toEqual([DOWN.cause, null]);
    expect([604_999, 605_000].map((nowMs) => link.isHearing(nowMs))).toEqual([true, false]);
  });
});
