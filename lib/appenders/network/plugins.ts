import type { Plugin } from '../../plugins/plugin';
import { elasticsearchAppender } from './elasticsearch/elasticsearch';
import { gelfAppender } from './gelf/gelf';
import { logbackGelfAppenders } from './gelf/logback-gelf';
import { httpAppender } from './http/http';
import { otlpAppenders } from './otlp/otlp';
import { logstashSocketAppender } from './socket/logstash-socket';
import { socketAppenders } from './socket/socket';
import { logbackSyslogAppender } from './syslog/logback-syslog';
import { syslogAppender } from './syslog/syslog';

export const plugins: readonly Plugin[] = [
  ...socketAppenders,
  logstashSocketAppender,
  syslogAppender,
  logbackSyslogAppender,
  gelfAppender,
  ...logbackGelfAppenders,
  httpAppender,
  elasticsearchAppender,
  ...otlpAppenders,
];
