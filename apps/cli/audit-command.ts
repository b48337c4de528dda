import { createInterface } from 'node:readline';
import { Readable } from 'node:stream';
import { Command } from 'commander';
import { VerifierFault, verifyLog } from '#dispatch/audit/verify-log.js';
import { checkpointTextSchema } from '#documents/event.js';
import { parseDocument } from '#documents/parse-document.js';
import { streamInput } from './read-input.js';

/** A bad log exits with 1, so a script can tell the two apart. */
const OUR_FAULT = 70;

export function auditCommand(): Command {
  const verifyCommand = new Command('verify')
    .description('check an exported log, with no server')
    .argument('<file>', "a fleet's /audit/export, or - for standard input")
    .option('--checkpoint <position:hash>', 'also catch a rewritten or shortened log')
    .action(verify);
  return new Command('audit').description('work with an exported log').addCommand(verifyCommand);
}

async function verify(file: string, options: { checkpoint?: string }): Promise<void> {
  const checkpoint = parseDocument(checkpointTextSchema.optional(), options.checkpoint, '--checkpoint');
  const lines = createInterface({
    input: Readable.from(streamInput(file), { objectMode: false }),
    crlfDelay: Infinity,
  });
  const { position, hash, firstBad } = await verifyLog(lines, checkpoint).catch((error: unknown) => {
    if (error instanceof VerifierFault) process.exitCode = OUR_FAULT;
    throw error;
  });
  if (firstBad)
    throw new Error(`The first bad event is at position ${firstBad.position}. ${firstBad.reason}`);
  console.log(
    `All ${position} events are sound: the chain holds, each allocation follows, and no guarantee was broken.`,
  );
  console.log(`Checkpoint: ${position}:${hash}`);
  if (!checkpoint)
    console.log('A log that was rewritten whole, or cut short, shows only against an earlier --checkpoint.');
}
