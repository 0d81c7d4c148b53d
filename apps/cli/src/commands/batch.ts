import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import type { Context } from '../context.ts';
import { EXIT, messageOf } from '../errors.ts';
import { readLines, TOO_LONG } from '../files/lines.ts';
import { MAX_FILE_BYTES, streamBytes } from '../files/read-bytes.ts';
import { addSolvingFlags, jobsOption } from '../flags/solving.ts';
import type { Definition } from '../program.ts';
import type { SolveSettings } from '../solving/job.ts';
import { failureLine } from '../solving/task.ts';
import type { Workers } from '../solving/workers.ts';

/** Reading ahead keeps every worker busy while one line is slow; these bound what it holds. */
const LINES_AHEAD_PER_JOB = 64;
const CHARACTERS_AHEAD = 32 * 2 ** 20;

export const define: Definition = (command, _args, context) => {
  command.argument('<file>', 'One JSON problem a line, or - for standard input');
  const settings = addSolvingFlags(command);
  command.addOption(jobsOption('problems')).addHelpText(
    'after',
    `
Prints one result a line, in order. A bad line gives
{"status":"invalid","error":{"path":...,"message":...}} and the rest go on.`,
  );
  return async () => {
    const { jobs = availableParallelism() } = command.opts<{ jobs?: number }>();
    const workers = await context.startWorkers({ jobs });
    try {
      return await answerAll(command.args[0], settings(), workers, jobs * LINES_AHEAD_PER_JOB, context);
    } finally {
      await workers.close();
    }
  };
};

async function answerAll(
  path: string,
  settings: SolveSettings,
  workers: Workers,
  linesAhead: number,
  context: Context,
) {
  const { stdout } = context;
  let exitCode: number = EXIT.plan;
  const answer = async (line: string | typeof TOO_LONG): Promise<string> => {
    if (line === TOO_LONG)
      return failureLine('invalid', `the line is longer than the limit of ${MAX_FILE_BYTES / 2 ** 20} MB`);
    return workers.run('answerLine', { line, settings }).catch((error: unknown) => {
      exitCode = EXIT.fault;
      return failureLine('error', messageOf(error));
    });
  };

  // Each write waits for the one before it, so a result leaves as soon as it and all earlier ones are known.
  let written = Promise.resolve();
  const ahead: { written: Promise<void>; size: number }[] = [];
  let held = 0;
  for await (const line of readLines(
    streamBytes(path, () => context.stdin, workers.interrupted),
    MAX_FILE_BYTES,
  )) {
    if (workers.interrupted.aborted) break;
    const answered = answer(line);
    written = written.then(async () => {
      if (!stdout.write(`${await answered}\n`)) await once(stdout, 'drain');
    });
    const size = line === TOO_LONG ? 0 : line.length;
    ahead.push({ written, size });
    held += size;
    while (
      ahead.length > linesAhead ||
      (held > CHARACTERS_AHEAD && ahead.length * LINES_AHEAD_PER_JOB > linesAhead)
    ) {
      const [oldest] = ahead.splice(0, 1);
      await oldest.written;
      held -= oldest.size;
    }
  }
  await written;
  return exitCode === EXIT.plan && workers.interrupted.aborted ? EXIT.noPlan : exitCode;
}
