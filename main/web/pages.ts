import { readdirSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { isNoSuchFile } from '../../app/common/errors';

export const PAGES_DIR = join(__dirname, 'renderer');

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
};

export const SECURITY_HEADERS = {
  'Content-Security-Policy':
    "default-src 'none'; script-src 'self'; style-src 'self'; font-src 'self'; img-src 'self' data: blob:; " +
    "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'no-referrer',
  'Cache-Control': 'no-store',
};

export type Pages = (urlPath: string) => { body: Buffer; type: string } | null;

/** The built renderer. Only a file that was listed at the start is served, so no path can lead outside. */
export function pagesIn(folder: string): Pages {
  const assets = readdirSync(join(folder, 'assets')).map((name) => `/assets/${name}`);
  const known = new Set(['/index.html', ...assets]);
  return (urlPath) => {
    const path = urlPath === '/' ? '/index.html' : urlPath;
    if (!known.has(path)) return null;
    try {
      return { body: readFileSync(join(folder, path)), type: TYPES[extname(path)] ?? 'application/octet-stream' };
    } catch (error) {
      // An upgrade has replaced the files since the start.
      if (isNoSuchFile(error)) return null;
      throw error;
    }
  };
}
