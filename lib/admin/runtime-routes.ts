import type { AppenderCounters } from '../status/counters';
import { describeFailure } from '../status/status-logger';
import { sharedApi } from '../runtime/shared';
import { allowOnly, type Call, Document, HttpError, type Routes } from './call';
import { currentAccounts, historyOf } from './history';
import { PROMETHEUS_TYPE, prometheusText } from './prometheus';
import { samplingControls } from './sampling-routes';

function describeAppender(account: AppenderCounters): object {
  const plan = sharedApi().internals.currentRunning()?.plan.appenders.get(account.name);
  const history = historyOf(account);
  const losing = history.slice(-2).some(({ dropped, failed }) => dropped + failed > 0);
  const sound = plan === undefined || plan.state === 'sound';
  return {
    name: account.name,
    type: plan?.plugin.name ?? null,
    health: !sound ? 'broken' : losing ? 'losing' : 'ok',
    ...account.counts(),
    history,
  };
}

/** An entry's error stays behind: a driver's may carry its whole options. Its message is in the text. */
function statusEntries({ scrub }: Call): object {
  const entries = sharedApi().statusLogger.entries();
  return {
    entries: entries.map(({ time, level, source, message }) => ({
      time,
      level,
      source,
      message: scrub(message),
    })),
  };
}

function prometheus(): Document {
  const filters = samplingControls().map((control) => control.status());
  return new Document(PROMETHEUS_TYPE, prometheusText(sharedApi().metrics().appenders, filters));
}

async function reload({ body, note, scrub }: Call): Promise<object> {
  allowOnly(body);
  try {
    await sharedApi().reload();
  } catch (error) {
    note('a reload was asked for, and refused');
    if (!(error instanceof sharedApi().ConfigurationError))
      throw new HttpError(422, scrub(describeFailure(error)));
    const problems = error.problems.map((problem) => ({
      ...problem,
      file: scrub(problem.file),
      message: scrub(problem.message),
    }));
    throw new HttpError(422, 'the configuration has errors, so the running one stays', {
      body: { problems },
    });
  }
  note('the configuration was reloaded');
  return { reloaded: true };
}

/** What the running configuration has done, and its reload. */
export const runtimeRoutes: Routes = {
  '/appenders': { GET: () => ({ appenders: currentAccounts().map(describeAppender) }) },
  '/status': { GET: statusEntries },
  '/metrics': { GET: () => sharedApi().metrics() },
  '/metrics/prometheus': { GET: prometheus },
  '/reload': { POST: reload },
};
