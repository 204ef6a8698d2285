import { app, protocol, session } from 'electron';
import { pagesIn, SECURITY_HEADERS } from '../web/pages';

const SCHEME = 'app';
export const CONSOLE_URL = `${SCHEME}://console/`;

/** Must run before the app is ready. */
export function lockDown(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
  app.on('web-contents-created', (_event, contents) => {
    contents.on('will-navigate', (event) => event.preventDefault());
    contents.on('will-attach-webview', (event) => event.preventDefault());
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  });
}

/** The page comes from a scheme of its own, so it has no reach into files, and gets the web server's headers. */
export function servePages(pagesDir: string): void {
  const pages = pagesIn(pagesDir);
  protocol.handle(SCHEME, async (request) => {
    const page = await pages(new URL(request.url).pathname);
    if (!page) return new Response(null, { status: 404 });
    return new Response(page.body, { headers: { ...SECURITY_HEADERS, 'Content-Type': page.type } });
  });
  session.defaultSession.setPermissionRequestHandler((_contents, _permission, allow) => allow(false));
  session.defaultSession.setPermissionCheckHandler(() => false);
}
