import { SAMPLING_TOPIC, type SamplingControl } from '../filters/sampling/control';
import type { AppenderCounters } from '../status/counters';
import { describeFailure } from '../status/status-logger';
import { sharedApi } from '../runtime/shared';
import { allowOnly, type Call, Document, HttpError, type Routes } from './call';
import { currentCounters, historyOf } from './history';
import { PROMETHEUS_TYPE, prometheusText } from './prometheus';

/** The running configuration's sampling filters. */
export function samplingControls(): SamplingControl[] {
  return sharedApi().internals.currentRunning()?.exposed<SamplingControl>(SAMPLING_TOPIC) ?? [];
}

function describeAppender(counters: AppenderCounters): object {
  const plan = sharedApi().internals.currentRunning()?.plan.appenders.get(counters.name);
  const history = historyOf(counters);
  const losing = history.slice(-2).some(({ dropped, failed }) => dropped + failed > 0);
  const sound = plan === undefined || plan.state === 'sound';
  return {
    name: counters.name,
    type: plan?.plugin.name ?? null,
    health: !sound ? 'broken' : losing ? 'losing' : 'ok',
    ...counters.counts(),
    history,
  };
}

/** Error objects are left out, because a driver's error may hold its credentials. Their messages are kept. */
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

/** Reloads the configuration, or refuses the request with the problems. */
export async function reload({ body, note, scrub }: Call): Promise<object> {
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

/** The routes for the appenders, the status log, the metrics and a reload. */
export const runtimeRoutes: Routes = {
  '/appenders': { GET: () => ({ appenders: currentCounters().map(describeAppender) }) },
  '/status': { GET: statusEntries },
  '/metrics': { GET: () => sharedApi().metrics() },
  '/metrics/prometheus': { GET: prometheus },
  '/reload': { POST: reload },
};
