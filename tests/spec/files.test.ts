import fs from 'node:fs';
import { join } from 'node:path';
import { messageOf } from '../../spec/errors';
import { decode, readSource } from '../../spec/syntax/source';
import { folderWith } from '../support';

const littleEndian = (text) => Buffer.from(text, 'utf16le');
const bigEndian = (text) => littleEndian(text).swap16();
const inputError = (message) => expect.objectContaining({ name: 'InputError', message });

afterEach(() => jest.restoreAllMocks());

test.each([
  ['UTF-16LE by its mark alone', littleEndian('\ufeff受信'), '受信'],
  ['UTF-16BE by its mark alone', bigEndian('\ufeff受信'), '受信'],
  ['UTF-16BE without a mark', bigEndian('!a'), '!a'],
  ['UTF-16BE whose first NUL comes later', bigEndian('μx'), 'μx'],
  ['UTF-16LE that starts with half of a mark', littleEndian('ÿa'), 'ÿa'],
  ['UTF-16LE that starts with the other half', littleEndian('þa'), 'þa'],
  ['UTF-16BE that starts with half of a mark', bigEndian('þa'), 'þa'],
  ['UTF-16BE that starts with the other half', bigEndian('！a'), '！a'],
  ['UTF-16LE whose first character ends as a mark does', littleEndian('！a'), '！a'],
])('%s is recognised', (_, bytes, text) => expect(decode('t', bytes)).toEqual({ name: 't', text }));

test.each([
  [Buffer.from([0xff, 0xfe, 0, 0, 0x21, 0, 0, 0]), '1:1'],
  [Buffer.from(`${'a'.repeat(20)}\0`), '1:21'],
])('UTF-32 and binary files are refused: %#', (bytes, place) =>
  expect(() => decode('t', bytes)).toThrow(`t:${place}: a NUL character`),
);

test('a file is read under its path', () => {
  const path = join(folderWith({ type: '!a' }), 'type');
  expect(readSource(path)).toEqual({ name: path, text: '!a' });
});

test('"-" is standard input', () => {
  const read = jest.spyOn(fs, 'readFileSync').mockReturnValueOnce(Buffer.from('!a'));
  expect(readSource('-')).toEqual({ name: '<stdin>', text: '!a' });
  expect(read.mock.calls[0]).toEqual([0]);
});

test.each([
  ['missing', ': no such file'],
  ['.', ': this is a folder, not a file'],
  ['latin', ':1:2: this is not UTF-8; save the file as UTF-8'],
])('the file %j is refused, and named once', (name, cause) => {
  const path = join(folderWith({ latin: Buffer.from('!é.', 'latin1') }), name);
  expect(() => readSource(path)).toThrow(inputError(path + cause));
});

test.each([
  ['EACCES', 'permission denied'],
  ['EIO', 'as the system put it'],
])('the system error %s is reported as %j', (code, cause) => {
  const path = join(folderWith({ type: '!a' }), 'type');
  jest.spyOn(fs, 'readFileSync').mockImplementationOnce(() => {
    throw Object.assign(new Error('as the system put it'), { code });
  });
  expect(() => readSource(path)).toThrow(inputError(`${path}: ${cause}`));
});

test('anything thrown has a message', () =>
  expect([new Error('a'), { message: 'b' }, 'c', null, [1]].map(messageOf)).toEqual([
    'a',
    'b',
    'c',
    'null',
    '1',
  ]));
