import type { Plugin } from '../../../plugins/plugin';
import { compositeConverters } from './composite';
import { errorConverters } from './error';
import { eventConverters } from './event';
import { crlf } from './jhipster';
import { colouredLevel } from './play';
import { springConverters } from './spring';

export const plugins: readonly Plugin[] = [
  ...eventConverters,
  ...errorConverters,
  ...compositeConverters,
  ...springConverters,
  colouredLevel,
  crlf,
];
