import { CommanderError } from 'commander';
import { reportError } from '#shared/errors.ts';
import { installationAt } from '../host/installation.ts';
import { buildProgram } from './program.ts';
import { warn } from './terminal.ts';

const EXIT = { done: 0, failed: 1, usage: 2 };

// A reader such as `head` may close the pipe early. That is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) =>
  process.exit(error.code === 'EPIPE' ? EXIT.done : EXIT.failed),
);

buildProgram(installationAt(__dirname))
  .parseAsync(process.argv.length > 2 ? process.argv : [...process.argv, 'open'])
  .catch((error: unknown) => {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.usage;
      return;
    }
    const { code, message } = reportError(error);
    warn(`support-studio: ${message}`);
    process.exitCode = code === 'bad-request' ? EXIT.usage : EXIT.failed;
  });
