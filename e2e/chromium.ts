import { execSync } from 'node:child_process';

export function installedChromium(): string | undefined {
  try {
    return (
      process.env.CHROMIUM_PATH ??
      execSync('command -v chromium || command -v chromium-browser || command -v google-chrome').toString().trim()
    );
  } catch {
    return undefined;
  }
}
