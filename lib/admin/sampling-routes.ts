import type { Fields } from '../context/properties';
import { SAMPLING_TOPIC, type SamplingControl } from '../filters/sampling/control';
import { toJson } from '../message/json';
import { sharedApi } from '../runtime/shared';
import { allowOnly, type Call, HttpError, type Route, type Routes } from './call';

/** The running configuration's sampling filters. */
export function samplingControls(): SamplingControl[] {
  return sharedApi().internals.currentRunning()?.exposed<SamplingControl>(SAMPLING_TOPIC) ?? [];
}

function chosenControl({ query }: Call): SamplingControl {
  const controls = samplingControls();
  const name = query.get('name');
  if (controls.length === 0) throw new HttpError(404, 'the configuration has no <SamplingFilter>');
  const matching = controls.filter((control) => name === null || control.name === name);
  if (matching.length === 1) return matching[0] as SamplingControl;
  const names = controls.map((control) => control.name).join(', ');
  throw new HttpError(name === null ? 400 : 404, `say which filter with ?name=, one of: ${names}`);
}

/** `members` are those that the body may have; without them the filter decides. */
function steering(
  action: string,
  members: string[] | undefined,
  steer: (control: SamplingControl, body: Fields) => void,
): [string, Record<string, Route>] {
  const route: Route = (call) => {
    const { body } = call;
    const control = chosenControl(call);
    if (members) allowOnly(body, ...members);
    try {
      steer(control, body);
    } catch (error) {
      // By name, as the filter may be of another realm's copy of the package.
      throw Object(error).name === 'RangeError' ? new HttpError(400, (error as Error).message) : error;
    }
    const details = Object.keys(body).length > 0 ? ` ${toJson(body)}` : '';
    call.note(`the sampling filter "${control.name}" was changed: ${action}${details}`);
    return control.status();
  };
  return [`/sampling/${action}`, { POST: route }];
}

const status: Route = () => ({
  filters: samplingControls().map((control) => ({ ...control.status(), history: control.history() })),
});

/** The state of the sampling filters, and the changes that they allow. */
export const samplingRoutes: Routes = Object.fromEntries([
  ['/sampling', { GET: status }],
  ['/sampling/status', { GET: status }],
  steering('configure', undefined, (control, body) => control.configure(body)),
  steering('preset', ['preset'], (control, { preset }) => control.applyPreset(preset)),
  steering('rate', ['rate'], (control, { rate }) => control.setRate(rate)),
  steering('keyed-rate', ['key', 'rate'], (control, { key, rate }) => control.setKeyedRate(key, rate)),
  steering('enable', [], (control) => control.enable()),
  steering('disable', [], (control) => control.disable()),
]);
