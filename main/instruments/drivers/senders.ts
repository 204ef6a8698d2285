import { empty, type Decoded } from '../../../app/instruments/frame';

/** A sender heard fewer times than this may have been a start-up message. */
const ESTABLISHED = 3;
const UNOPPOSED = 5;
/** As many as an RS-485 bus carries. */
const MOST_ON_A_BUS = 32;

/** Keeps to the first sender of each thing, so that two devices or two kinds of line are never merged. */
export class Senders {
  readonly #chosen = new Map<string, { sender: string; heard: number; othersSince: number }>();
  #turns: string[] = [];
  #isBus = false;

  /** Whether a sender has ever come back after another, as an address does and a count or a date does not. */
  takeTurns(sender: string): boolean {
    if (this.#isBus || this.#turns.at(-1) === sender) return this.#isBus;
    this.#isBus = this.#turns.includes(sender);
    this.#turns = [...this.#turns, sender].slice(-MOST_ON_A_BUS);
    return this.#isBus;
  }

  /** The sender that `topic` is read from, now that `sender` has sent it. */
  choose(topic: string, sender: string, isPreferred = false): string {
    let chosen = this.#chosen.get(topic);
    const isOusted = chosen && chosen.heard < ESTABLISHED && ++chosen.othersSince > UNOPPOSED;
    if (!chosen || (chosen.sender !== sender && (isPreferred || isOusted)))
      this.#chosen.set(topic, (chosen = { sender, heard: 0, othersSince: 0 }));
    if (chosen.sender === sender) [chosen.heard, chosen.othersSince] = [chosen.heard + 1, 0];
    return chosen.sender;
  }
}

/** A message from an address other than the one that is read. It is reported unless the site has chosen. */
export function fromOtherAddress(sender: string, read: string, isChosen: boolean): Decoded {
  const advice = 'Set “Bus address” to the one that you want.';
  const notice = { cause: `Address ${sender} is also sending. Only address ${read} is read.`, advice };
  return {
    ...empty(`It is from address ${sender}, and address ${read} is read`),
    advice,
    ...(!isChosen && { notice }),
  };
}
