import { join } from 'node:path';

/** One argument of a desktop entry's Exec line, which is unescaped twice. */
const quoted = (word: string) =>
  `"${word
    .replace(/["`$\\]/g, '\\$&')
    .replace(/\\/g, '\\\\')
    .replace(/%/g, '%%')}"`;

const plistString = (word: string) => `<string>${word.replace(/&/g, '&amp;').replace(/</g, '&lt;')}</string>`;

/**
 * The file that starts `command` at login, or null where Electron's own call serves. On macOS that call drops the
 * arguments, and the console would open another data folder, so a launch agent is used.
 */
export function loginEntry(
  command: string[],
  { platform, home, configHome }: { platform: NodeJS.Platform; home: string; configHome?: string },
): { file: string; text: string } | null {
  if (platform === 'win32') return null;
  if (platform !== 'darwin') {
    return {
      file: join(configHome || join(home, '.config'), 'autostart', 'seeing-console.desktop'),
      text: `[Desktop Entry]\nType=Application\nName=Seeing Console\nExec=${command.map(quoted).join(' ')}\n`,
    };
  }
  const lines = [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<plist version="1.0"><dict>',
    '<key>Label</key><string>org.seeingconsole.app</string>',
    `<key>ProgramArguments</key><array>${command.map(plistString).join('')}</array>`,
    '<key>RunAtLoad</key><true/>',
    '<key>ProcessType</key><string>Interactive</string>',
    '</dict></plist>',
  ];
  return { file: join(home, 'Library', 'LaunchAgents', 'org.seeingconsole.app.plist'), text: `${lines.join('\n')}\n` };
}
