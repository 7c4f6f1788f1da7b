export { nameOf } from '../../../message/handles';

/** Elements, sockets, workers and streams are named and never walked. A framework may hang its whole state on one. */
export const isHandle = (value: object): boolean => 'addEventListener' in value || 'getReader' in value;
