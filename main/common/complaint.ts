import { messageOf } from '../../app/common/errors';

/** Logs the failures of something that is tried again and again, but not the same one twice running. */
export function complaint(what: string, log: (message: string) => void): (error: unknown) => void {
  let last: string | undefined;
  return (error) => {
    const message = `${what}: ${messageOf(error)}`;
    if (message !== last) log(message);
    last = message;
  };
}
