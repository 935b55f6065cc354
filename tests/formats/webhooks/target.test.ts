import { isPublicAddress, targetFault } from '../../../src/formats/webhooks/target';

// The guard is a pure function: nothing here opens a socket or resolves a name.

test.each([
  ...['127.0.0.1', '0.0.0.0', '10.1.2.3', '172.16.0.1', '192.168.1.1', '169.254.1.1', '100.64.0.1'],
  ...['224.0.0.1', '255.255.255.255', '::1', '::', 'fe80::1', 'fd00::1', 'ff02::1', 'nonsense'],
  ...['::ffff:10.0.0.1', '::10.0.0.1', '::a00:1', '64:ff9b::a00:1', '2002:a00:1::'],
])('%s is not public', (address) => {
  expect(isPublicAddress(address)).toBe(false);
});

test.each(['11.1.2.3', '172.32.0.1', '2a00::1', '::ffff:11.1.2.3'])('%s is public', (address) => {
  expect(isPublicAddress(address)).toBe(true);
});

test.each([
  'http://localhost/a',
  'http://a.localhost./',
  'http://0x7f.1/',
  'http://2130706433/',
  'https://[::ffff:7f00:1]/',
])('%s is refused unless the setting allows it', (url) => {
  expect(targetFault(url, false)).toContain('QUAYPLAN_ALLOW_PRIVATE_WEBHOOKS');
  expect(targetFault(url, true)).toBeUndefined();
});

test('one private address among a name’s addresses refuses it', () => {
  expect(targetFault('https://hooks.example/a', false, ['11.1.2.3'])).toBeUndefined();
  expect(targetFault('https://hooks.example/a', false, ['11.1.2.3', '10.0.0.1'])).toContain(
    '10.0.0.1',
  );
});

test.each(['ftp://hooks.example/', 'hooks.example', 'https://user:secret@hooks.example/'])(
  '%s is never a target',
  (url) => {
    expect(targetFault(url, true)).toMatch(/http or https|password/);
  },
);
