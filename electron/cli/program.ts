import { Command } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import type { Installation } from '../host/installation.ts';
import { addAnalyze } from './analyze.ts';
import { addCim } from './cim.ts';
import { addExport, addImport, addMove, addSources, addSync } from './documents.ts';
import { addEvaluate } from './evaluate.ts';
import { addExchange } from './exchange.ts';
import { addPack, addReceive, addSend, addSendRatings } from './hand-over.ts';
import { addHub } from './hub.ts';
import { addCompare, addDefine, addPaths, addReport } from './incidents.ts';
import { addOpen } from './open.ts';
import { addRate, addReviews } from './ratings.ts';
import { addRedaction } from './redaction.ts';
import { addSearch, addSimilar, addValues } from './search.ts';
import { addServe } from './serve.ts';
import { addTrust } from './trust.ts';
import { addDelete, addUpkeep } from './upkeep.ts';
import { addAudit, addTokens, addUsers } from './users.ts';
import { addFindings, addVerdicts } from './verdicts.ts';

export function buildProgram(installation: Installation): Command {
  const program = new Command('support-studio')
    .description("Reads an incident's attachments and finds what solved it before.")
    .version(manifest.version)
    .option('--workspace <dir>', "the workspace folder, created if missing (default: the desktop app's)")
    .option('--json', 'print JSON alone on standard output')
    .configureHelp({ showGlobalOptions: true })
    .exitOverride();
  for (const add of [
    addOpen,
    addAnalyze,
    addFindings,
    addVerdicts,
    addImport,
    addSync,
    addExport,
    addSources,
    addMove,
    addSearch,
    addValues,
    addSimilar,
    addEvaluate,
    addRate,
    addReviews,
    addPaths,
    addDefine,
    addCompare,
    addReport,
    addRedaction,
    addPack,
    addSendRatings,
    addSend,
    addReceive,
    addExchange,
    addCim,
    addUpkeep,
    addDelete,
    addHub,
    addServe,
    addUsers,
    addTokens,
    addTrust,
    addAudit,
  ])
    add({ program, installation });
  return program;
}
