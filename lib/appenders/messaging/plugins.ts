import type { Plugin } from '../../plugins/plugin';
import { flumeAppender } from './flume/flume';
import { jmsAppender } from './jms/jms';
import { kafkaAppender } from './kafka/kafka';
import { logbackSmtpAppender } from './mail/logback-smtp';
import { smtpAppender } from './mail/smtp';

/** The appenders for message brokers and mail. */
export const plugins: readonly Plugin[] = [
  kafkaAppender,
  jmsAppender,
  smtpAppender,
  logbackSmtpAppender,
  flumeAppender,
];
