import type { PortSettings } from '../../../app/instruments/catalogue';

/** An open byte stream to one device. Each connection gets a new one. */
export interface Link {
  /** A silence this long after opening shows that no line was under way. */
  readonly settleMs: number;
  /** The next bytes. Rejects once the link is lost or closed. */
  read(): Promise<Buffer>;
  write(bytes: Buffer): Promise<void>;
  /** Resolves when the port is free for another. Never rejects. */
  close(): Promise<void>;
}

export type OpenLink = (port: string, settings: PortSettings, signal: AbortSignal) => Promise<Link>;

/** The far end closed the link in good order. */
export class ClosedByPeer extends Error {}

/** A failure that the link has put into words for the operator. They name no address. */
export class LinkTrouble extends Error {
  constructor(
    cause: string,
    readonly advice: string,
  ) {
    super(cause);
  }
}
