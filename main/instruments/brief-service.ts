import type { Frame } from '../../app/instruments/frame';
import { LONGEST_LINE } from './drivers/lines';

const LONGEST_VISIT_MS = 3000;

/**
 * Recognises a service that gives a reading and hangs up. Its one line comes as the link opens, just as the tail of a
 * device's line would, so it is trusted only once connections in a row have each brought one line of the same form.
 */
export class BriefService {
  #openedMs = 0;
  #heard = '';
  #hasRead = false;
  #form = '';
  #visits = 0;

  opening(nowMs: number): void {
    if (this.#heard === '') this.#visits = 0;
    [this.#openedMs, this.#heard, this.#hasRead] = [nowMs, '', false];
  }

  heardBytes(bytes: Buffer): void {
    if (this.#heard.length <= LONGEST_LINE) this.#heard += bytes.toString('latin1', 0, LONGEST_LINE + 1);
  }

  heardFrame({ verdict }: Frame): void {
    this.#hasRead ||= verdict === 'reading';
  }

  /** The far end has closed. Returns what is still to be decoded, or null if this is not such a service. */
  closed(nowMs: number): string | null {
    const line = this.#heard.replace(/[\r\n]+$/, '');
    const isOneLine = line !== '' && line.length < LONGEST_LINE && !/[\r\n]/.test(line);
    const isBrief = nowMs - this.#openedMs <= LONGEST_VISIT_MS && (this.#hasRead || isOneLine);
    const form = this.#hasRead ? '' : line.replace(/-?\d+/g, '9').replace(/ +/g, ' ').trim();
    this.#visits = isBrief ? (form === this.#form ? this.#visits : 0) + 1 : 0;
    this.#form = form;
    // Most tails of a bare number are whole numbers, so those take longer to believe.
    if (this.#visits < (form === '9' ? 5 : 2)) return null;
    return this.#hasRead ? '' : `${line}\n`;
  }
}
