import { InputError, type InputIssue } from '@demandflex/core';
import { toJson } from '../context.ts';
import { messageOf } from '../errors.ts';
import { findModel, modelOf } from '../find-model.ts';
import { solveJob, type Answer, type Hooks, type Job, type SolveSettings } from './job.ts';

/** Bad input, as data: an error loses its class and its fields on the way between threads. */
export interface Refusal {
  readonly issues: readonly InputIssue[];
}

/** What a worker can do. Arguments and results are plain data. */
export const TASKS = {
  async solve({ model, job }: { model: string; job: Job }, hooks: Hooks): Promise<Answer | Refusal> {
    try {
      return await solveJob(await findModel(model), job, hooks);
    } catch (error) {
      if (error instanceof InputError) return { issues: error.issues };
      throw error;
    }
  },

  /** Text in and text out, so that the main thread of a batch neither parses nor formats. */
  async answerLine(
    { line, settings }: { line: string; settings: SolveSettings },
    hooks: Hooks,
  ): Promise<string> {
    try {
      const problem = parseLine(line);
      return toJson((await solveJob(await modelOf(problem), { problem, settings }, hooks)).result);
    } catch (error) {
      if (error instanceof InputError) return failureLine('invalid', error.message, error.path);
      throw error;
    }
  },
};

/** A batch's answer to a line that is `invalid`, or that met an `error` of ours. */
export function failureLine(status: 'invalid' | 'error', message: string, path = ''): string {
  return toJson({ status, error: { path, message } });
}

function parseLine(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch (error) {
    throw new InputError('', `not valid JSON: ${messageOf(error)}`);
  }
}
