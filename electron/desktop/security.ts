import { app, protocol, session, shell } from 'electron';
import { DOCUMENT_ROUTE, isWebAddress } from '#shared/links.ts';
import { pageResponse } from '../host/pages.ts';

const SCHEME = 'studio';
export const APP_URL = `${SCHEME}://app/`;

/** Must run before the app is ready. */
export function registerScheme(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
}

/** The page loads from `pageUrl` and from nowhere else, goes nowhere, and is given no permission. */
export function lockDownSession(pages: string, pageUrl: string, openOwnPage: (url: string) => void): void {
  const { defaultSession } = session;
  protocol.handle(SCHEME, ({ url }) => pageResponse(pages, new URL(url).pathname));
  defaultSession.setPermissionRequestHandler((_contents, _permission, answer) => answer(false));
  defaultSession.setPermissionCheckHandler(() => false);
  // The spell checker would download its dictionaries.
  defaultSession.setSpellCheckerEnabled(false);
  defaultSession.setSpellCheckerLanguages([]);
  const ownPrefixes = [pageUrl, pageUrl.replace(/^http/, 'ws'), 'devtools:', 'data:'];
  defaultSession.webRequest.onBeforeRequest(({ url }, answer) =>
    answer({ cancel: !ownPrefixes.some((own) => url.startsWith(own)) }),
  );

  app.on('web-contents-created', (_event, contents) => {
    contents.on('will-navigate', (event, url) => {
      // A reload is the only navigation.
      if (url !== pageUrl) event.preventDefault();
    });
    contents.on('will-attach-webview', (event) => event.preventDefault());
    contents.setWindowOpenHandler(({ url }) => {
      if (url.startsWith(pageUrl + DOCUMENT_ROUTE)) openOwnPage(url);
      else if (isWebAddress(url)) void shell.openExternal(url);
      return { action: 'deny' };
    });
  });
}
