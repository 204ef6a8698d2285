// Values from SMA-X, as links/redis.ts finds them. A value stays on the server for ever, so it counts once for each
// time that it is written, and is as old as its time stamp.
import { duration } from '../../../app/common/format';
import { fieldUnit, isQuantity, type FieldName } from '../../../app/instruments/fields';
import { empty, failed, reading, type Decoded, type Frame } from '../../../app/instruments/frame';
import { impliedUnit, type SmaxAnswer } from '../../../app/instruments/smax-keys';
import { numberIn } from '../../../app/instruments/text-line';
import type { DriverFactory } from './driver';
import { pointingFrom } from './telescope';

/** A writer may stamp a value by a clock that is a little ahead of the server's. */
const MOST_AHEAD_S = 2;
const LONGEST_ANSWER = 4096;
const KEY_HINT = 'In Settings, check the key.';
const WRITER_HINT = 'Check the program that writes it to SMA-X.';

function answerIn(line: string): SmaxAnswer | null {
  try {
    return JSON.parse(line) as SmaxAnswer;
  } catch {
    return null;
  }
}

function unusable(name: FieldName, reason: string, advice: string): Decoded {
  return isQuantity(name) ? failed([name], reason, advice) : { ...empty(reason), advice, pointing: { [name]: null } };
}

export const smax: DriverFactory = ({ protocol, send, live }) => {
  const keys = Object.entries(protocol.keys ?? {}) as [FieldName, string][];
  const written = live ? (live.memory.smaxWrites ??= {}) : {};
  let pending = '';

  function valueOf(name: FieldName, key: string, text: string): Decoded {
    const unit = protocol.units?.[name] ?? impliedUnit(name, key);
    if (!isQuantity(name)) return pointingFrom([{ name, text, unit }], protocol.missing);
    const items = text.trim().split(/\s+/);
    if (items.length > 1 && !Number.isNaN(numberIn(items[0])))
      return unusable(name, `${key} is an array`, 'In Settings, add an index to the key, such as [0].');
    const printed = numberIn(text);
    if (Number.isNaN(printed)) return unusable(name, `${key} is not a number`, KEY_HINT);
    return reading({ [name]: fieldUnit(name, unit)?.convert(printed) ?? NaN }, { [name]: printed });
  }

  function frameFor(name: FieldName, answer: SmaxAnswer): Frame {
    const { key } = answer;
    const before = written[name];
    if ('problem' in answer) {
      const decoded = unusable(name, `${key} ${answer.problem}`, KEY_HINT);
      written[name] = { stampS: before?.stampS ?? -Infinity, problem: decoded };
      return { raw: key, ...decoded, isRepeat: before?.problem?.reason === decoded.reason };
    }
    const { text, stampS, ageS } = answer;
    const raw = `${key} ${Buffer.from(text).toString('latin1')}`;
    if (before?.stampS === stampS) {
      const unchanged = { ...empty(`${key} was last written ${duration(Math.max(ageS, 0))} ago`), advice: WRITER_HINT };
      return { raw, ...(before.problem ?? unchanged), isRepeat: true };
    }
    const decoded =
      ageS < -MOST_AHEAD_S
        ? unusable(name, `${key} has a time stamp that is ahead of the server’s clock`, WRITER_HINT)
        : valueOf(name, key, text);
    written[name] = { stampS, ...(decoded.verdict !== 'reading' && { problem: decoded }) };
    return { raw, ...decoded, ageS: Math.max(ageS, 0) };
  }

  return {
    push(bytes) {
      const lines = (pending + bytes.toString('latin1')).split('\n');
      pending = (lines.pop() ?? '').slice(-LONGEST_ANSWER);
      return lines.flatMap((line) => {
        const answer = answerIn(Buffer.from(line, 'latin1').toString());
        return keys.flatMap(([name, key]) => (answer?.key === key ? frameFor(name, answer) : []));
      });
    },
    cut: () => void (pending = ''),
    poll: () => send(Buffer.from(JSON.stringify([...new Set(keys.map(([, key]) => key))]))),
  };
};
