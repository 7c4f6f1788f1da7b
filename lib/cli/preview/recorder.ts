import { layoutSlot } from '../../appenders/declarations';
import { jsonLayoutSlot, layoutNamed, orJson } from '../../appenders/network/default-layout';
import type { Appender, Layout } from '../../core/components';
import type { LogEvent } from '../../core/event';
import { layoutOfPattern } from '../../layouts/pattern/pattern-layout';
import type { AppenderContext } from '../../plugins/context';
import type { Plugin } from '../../plugins/plugin';
import { destinationOf } from '../destination';

interface Settings {
  readonly layout?: Layout;
  readonly format?: string;
}

/** The default layout of an appender. Undefined if the appender does not format its records with a layout. */
function impliedLayout(
  { name, children }: Plugin,
  settings: Settings,
  context: AppenderContext,
): Layout | undefined {
  if (children.layout === layoutSlot) return layoutOfPattern(context);
  if (children.layout === jsonLayoutSlot) return orJson(undefined, context);
  if (name === 'Gelf') return layoutNamed('GelfLayout', context, { compressionType: 'OFF' });
  if (name !== 'Syslog') return undefined;
  const layout = settings.format === 'RFC5424' ? 'RFC5424Layout' : 'SyslogLayout';
  return layoutNamed(layout, context, { ...settings, newLine: true, useTlsMessageFormat: false });
}

/** Takes the place of an appender that writes somewhere, and keeps the events that it receives. */
export class Recorder implements Appender {
  readonly name: string;
  readonly destination: string;
  /** Undefined for an appender that makes its records by itself. */
  readonly layout: Layout | undefined;
  readonly events: LogEvent[] = [];
  /** Set once it has something to show, so that the samples of other loggers do not repeat it. */
  full = false;

  constructor(
    readonly plugin: Plugin,
    settings: Settings,
    context: AppenderContext,
  ) {
    this.name = context.name;
    this.destination = destinationOf(plugin, settings);
    this.layout = settings.layout ?? impliedLayout(plugin, settings, context);
  }

  append(event: LogEvent): void {
    if (!this.full) this.events.push(event);
  }
}
