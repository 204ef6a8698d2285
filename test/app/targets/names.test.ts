import { expect, test } from 'vitest';
import { isSameSource } from '../../../app/targets/names';

test.each([
  ['CRL 618', 'CRL618'],
  ['CRL 618', 'crl618'],
  ['CRL\u00a0618', 'CRL_618'],
  ['CRL-618', 'CRL618'],
  ['1034−293', '1034-293'],
])('%s and %s are one source', (one, other) => expect(isSameSource(one, other)).toBe(true));

test.each([
  ['0133+476', '0133-476'],
  ['IRC+10216', 'IRC-10216'],
  ['HH 1-2', 'HH 12'],
  ['G34.3', 'G343'],
])('%s and %s are two', (one, other) => expect(isSameSource(one, other)).toBe(false));
