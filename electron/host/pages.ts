import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
};

const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self' data:",
  "font-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

/** Serves the built renderer, to the window and to a browser alike. */
export async function pageResponse(folder: string, pathname: string): Promise<Response> {
  const name = pathname === '/' ? 'index.html' : /^\/((?:assets\/)?\w[\w.-]*)$/.exec(pathname)?.[1];
  const type = name && CONTENT_TYPES[extname(name)];
  const content = type && (await readFile(join(folder, name)).catch(() => undefined));
  if (!content) return new Response('Not found', { status: 404 });
  return new Response(content, {
    headers: {
      'Content-Type': type,
      'Content-Security-Policy': CONTENT_SECURITY_POLICY,
      'X-Content-Type-Options': 'nosniff',
      'Referrer-Policy': 'no-referrer',
    },
  });
}
