import type { FieldSet } from '../../../context/field-set';
import type { Level } from '../../../core/level';
import type { Marker } from '../../../core/marker';

/** The parts of a log call. No filter, queue or layout sees it here, so it needs none of the real class's methods. */
export class LogEvent {
  constructor(
    _time: number,
    readonly level: Level,
    readonly loggerName: string,
    readonly marker: Marker | undefined,
    readonly call: readonly unknown[],
    readonly childFields: FieldSet,
    readonly mdc: FieldSet,
    readonly ndc: readonly string[],
  ) {}
}
