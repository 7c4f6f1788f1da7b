import type { Plugin } from '../../plugins/plugin';
import { jpaAppender } from './jpa';
import { noSqlAppender } from './nosql/nosql';
import { jdbcAppender } from './sql/jdbc';
import { logbackDbAppender } from './sql/logback-db';

/** The appenders for databases. */
export const plugins: readonly Plugin[] = [jdbcAppender, logbackDbAppender, jpaAppender, noSqlAppender];
