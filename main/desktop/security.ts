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
  // The newer protocol.handle loads the whole of Node's fetch, which adds a twentieth to the launch.
  protocol.registerBufferProtocol(SCHEME, (request, respond) => {
    const page = pages(new URL(request.url).pathname);
    if (page) respond({ data: page.body, headers: { ...SECURITY_HEADERS, 'Content-Type': page.type } });
    else respond({ statusCode: 404, data: Buffer.alloc(0) });
  });
  session.defaultSession.setPermissionRequestHandler((_contents, _permission, allow) => allow(false));
  session.defaultSession.setPermissionCheckHandler(() => false);
}
