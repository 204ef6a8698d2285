import { empty, type Decoded } from '../../../app/instruments/frame';

/** A sender heard fewer times than this may have been a start-up message. */
const ESTABLISHED = 3;
const UNOPPOSED = 5;

/** Keeps to the first sender of each thing, so that two devices or two kinds of line are never merged. */
export class Senders {
  readonly #chosen = new Map<string, { sender: string; heard: number; othersSince: number }>();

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
