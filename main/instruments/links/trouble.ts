import { messageOf } from '../../../app/common/errors';
import type { Trouble } from '../../../app/instruments/status';
import { LinkTrouble } from './link';
import { readFileSync, statSync } from 'node:fs';

// serialport's errors carry no code, so they are known by their words.
const KNOWN: [RegExp, string, string][] = [
  [
    /Cannot lock port|resource busy|Access denied|already in use/i,
    'The port is in use by another program.',
    'Close that program, which may be a second Seeing Console.',
  ],
  [/No such (file|device)|File not found/i, 'The port is not there.', 'Plug the adapter in, or check its name.'],
  [/Inappropriate ioctl|Is a directory/i, 'That is not a serial port.', 'Choose the port again in Settings.'],
  [
    /ECONNREFUSED/,
    'The device server refused the connection.',
    'Check its port number, and that no other client has it.',
  ],
  [/ENOTFOUND|EAI_AGAIN/, 'The device server’s name is not known.', 'Check the name and the network.'],
  [/ETIMEDOUT|UNREACH|EHOSTDOWN/, 'The device server does not answer.', 'Check its power and the network.'],
  [
    /closed the connection|ECONNRESET|EPIPE/,
    'The device server closed the connection.',
    'Check that no other client has it.',
  ],
  [/hung up|EIO|Input\/output|ENXIO/, 'The device was unplugged or hung up.', 'Check its cable and power.'],
];

/** The group that owns the device: `dialout` on Debian, `uucp` on some others. */
function groupOf(path: string): string {
  try {
    const { gid } = statSync(path);
    const groups = readFileSync('/etc/group', 'utf8').split('\n');
    return (
      groups.map((line) => line.split(':')).find((group) => gid !== 0 && group[2] === String(gid))?.[0] ?? 'dialout'
    );
  } catch {
    return 'dialout';
  }
}

export function troubleOf(error: unknown, port: string): Trouble {
  if (error instanceof LinkTrouble) return { cause: error.message, advice: error.advice };
  const message = `${messageOf(error)} ${(error as NodeJS.ErrnoException | null)?.code ?? ''}`.replaceAll(
    port,
    'the port',
  );
  if (/Permission denied/i.test(message)) {
    const group = groupOf(port);
    return {
      cause: 'This user has no permission to open the port.',
      advice: `Join the ${group} group (sudo usermod -aG ${group} $USER), then log in again.`,
    };
  }
  const [, cause = `The link failed: ${message.trim()}.`, advice = 'Check the cable and the port settings.'] =
    KNOWN.find(([pattern]) => pattern.test(message)) ?? [];
  return { cause, advice };
}
