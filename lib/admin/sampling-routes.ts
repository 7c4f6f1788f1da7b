import type { Fields } from '../context/properties';
import type { SamplingControl } from '../filters/sampling/control';
import { toJson } from '../message/json';
import { sharedApi } from '../runtime/shared';
import { allowOnly, type Call, HttpError, type Route, type Routes } from './call';
import { reload, samplingControls } from './runtime-routes';

function chosenControl({ query }: Call): SamplingControl {
  const controls = samplingControls();
  const name = query.get('name');
  if (controls.length === 0) throw new HttpError(404, 'the configuration has no <SamplingFilter>');
  const matching = controls.filter((control) => name === null || control.name === name);
  if (matching.length === 1) return matching[0] as SamplingControl;
  const names = controls.map((control) => control.name).join(', ');
  throw new HttpError(name === null ? 400 : 404, `say which filter with ?name=, one of: ${names}`);
}

/** A request's values: those of its body, and those of its query apart from the filter's name. */
function valuesOf({ query, body }: Call, known: readonly string[]): Fields {
  // Clients add such things as cache busters, so an unknown key is a mistake only if no value is in the body.
  const isStrict = known.length > 0 && Object.keys(body).length === 0;
  const given = [...query].filter(([key]) => key !== 'name' && (isStrict || known.includes(key)));
  const keys = [...Object.keys(body), ...given.map(([key]) => key)];
  const repeated = keys.find((key, index) => keys.indexOf(key) !== index);
  if (repeated !== undefined) throw new HttpError(400, `"${repeated}" is given twice`);
  return { ...body, ...Object.fromEntries(given.map(([key, text]) => [key, text === 'null' ? null : text])) };
}

/**
 * Makes a route that changes one filter. `members` are the values that it takes; if they are undefined, the
 * filter itself checks the names.
 */
function changeRoute(
  action: string,
  members: string[] | undefined,
  change: (control: SamplingControl, values: Fields) => void,
): Route {
  return (call) => {
    const control = chosenControl(call);
    const values = valuesOf(call, members ?? Object.keys(control.status().settings));
    if (members) allowOnly(values, ...members);
    try {
      change(control, values);
    } catch (error) {
      // The name is compared because the filter may come from a copy of the package in another realm.
      throw Object(error).name === 'RangeError' ? new HttpError(400, (error as Error).message) : error;
    }
    const details = Object.keys(values).length > 0 ? ` ${toJson(values)}` : '';
    call.note(`the sampling filter "${control.name}" was changed: ${action}${details}`);
    return control.status();
  };
}

function post(...args: Parameters<typeof changeRoute>): Routes {
  return { [`/sampling/${args[0]}`]: { POST: changeRoute(...args) } };
}

const applyPreset = changeRoute('preset', ['preset'], (control, { preset }) => control.applyPreset(preset));

/** The routes accept the word "template" as well as "preset". */
const applyTemplate: Route = (call) => {
  allowOnly(call.body);
  return applyPreset({ ...call, body: { preset: call.name } });
};

const status = (): object => ({
  filters: samplingControls().map((control) => ({ ...control.status(), history: control.history() })),
});

const metrics: Route = () => sharedApi().metrics().sampling;

/** Reloads the configuration, and puts one filter or all of them back to its settings, despite `keepChanges`. */
async function reloadSettings(call: Call): Promise<object> {
  const name = call.query.has('name') ? chosenControl(call).name : undefined;
  await reload(call);
  for (const control of samplingControls())
    if (name === undefined || control.name === name) control.reset?.();
  return status();
}

/** The routes that show and change the sampling filters. */
export const samplingRoutes: Routes = {
  '/sampling': { GET: status },
  '/sampling/status': { GET: status },
  '/sampling/metrics': { GET: metrics },
  ...post('configure', undefined, (control, values) => control.configure(values)),
  '/sampling/preset': { POST: applyPreset },
  '/sampling/template/*': { POST: applyTemplate },
  ...post('rate', ['rate'], (control, { rate }) => control.setRate(rate)),
  ...post('keyed-rate', ['key', 'rate'], (control, { key, rate }) => control.setKeyedRate(key, rate)),
  ...post('enable', [], (control) => control.enable()),
  ...post('disable', [], (control) => control.disable()),
  '/sampling/reload': { POST: reloadSettings },
};
