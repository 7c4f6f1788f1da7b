// Only the web platform's objects are summarised. The requests of Node's servers do not exist here.
export { webSummary as summaryBeforeToJson } from '../../../message/http-summaries';

export const httpSummary = (): undefined => undefined;
