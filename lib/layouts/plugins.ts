import type { Plugin } from '../plugins/plugin';
import { csvLogEventLayout, csvParameterLayout } from './csv/layouts';
import { htmlLayout } from './documents/html';
import { log4j1XmlLayout, logbackXmlLayout } from './documents/log4j1-xml';
import { xmlLayout } from './documents/xml';
import { yamlLayout } from './documents/yaml';
import { gelfEncoder } from './json/gelf/gelf-encoder';
import { gelfLayout } from './json/gelf/gelf-layout';
import { messageLayout } from './message';
import { syslogLayout } from './syslog/bsd';
import { log4j1SyslogLayout } from './syslog/log4j1';
import { rfc5424Layout } from './syslog/rfc5424';

/** The layouts that have no group of their own. */
export const plugins: readonly Plugin[] = [
  rfc5424Layout,
  syslogLayout,
  log4j1SyslogLayout,
  csvLogEventLayout,
  csvParameterLayout,
  htmlLayout,
  xmlLayout,
  log4j1XmlLayout,
  logbackXmlLayout,
  yamlLayout,
  messageLayout,
  gelfLayout,
  gelfEncoder,
];
