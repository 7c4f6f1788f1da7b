import type { Plugin } from '../../plugins/plugin';
import { prettyLayout } from './pretty-layout';

/** The catalogue's group for PrettyLayout, which is loaded only when a configuration names it. */
export const plugins: readonly Plugin[] = [prettyLayout];
