import { expect, test } from 'vitest';
import { scoreOfVector, severityOf } from './severity';

test.each([
  ['AV:N/AC:L/PR:N/UI:N/S:U/C:H/I:H/A:H', 9.8],
  ['AV:N/AC:L/PR:N/UI:N/S:C/C:H/I:H/A:H', 10],
  ['AV:N/AC:L/PR:N/UI:R/S:C/C:L/I:L/A:N', 6.1],
  ['AV:L/AC:L/PR:L/UI:N/S:U/C:H/I:H/A:H', 7.8],
  ['AV:N/AC:H/PR:N/UI:N/S:U/C:L/I:N/A:N', 3.7],
])('%s scores %d', (metrics, score) => expect(scoreOfVector(`CVSS:3.1/${metrics}`)).toBe(score));

test('what is not rated is not called low', () => {
  const stated = ['0.0', '', null, 'CVSS:3.1/AV:N', 'CVSS:4.0/AV:N/AC:L', 'Moderate', '9.0', 6.9];
  expect(stated.map(severityOf).join(' ')).toBe('unknown unknown unknown unknown unknown medium critical medium');
});
