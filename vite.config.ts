import { fileURLToPath } from 'node:url';
import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

export default defineConfig({
  root: fileURLToPath(new URL('renderer', import.meta.url)),
  plugins: [react()],
  build: {
    outDir: '../dist/renderer',
    emptyOutDir: true,
    // The Chromium of Electron 25, the oldest that the tests run on.
    target: 'chrome114',
    assetsInlineLimit: 0,
    // The bundle is read from the local disk, so splitting it would gain nothing.
    chunkSizeWarningLimit: 2_000,
  },
});
