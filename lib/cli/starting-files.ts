import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The starting file for development, which is the example that the package ships. */
export function developmentFile(): string {
  return readFileSync(join(__dirname, '..', '..', 'logging.xml.example'), 'utf8');
}

/** The starting file for production. It writes no file, so it also runs on a read-only file system. */
export const PRODUCTION_FILE = `<?xml version="1.0" encoding="UTF-8"?>
<!-- logwright finds this file when it is named logging.xml. Edits take effect within monitorInterval seconds. -->
<Configuration monitorInterval="30">
  <!-- The values under these keys are masked at any depth. Add the names that your own secrets go by. -->
  <Redaction keys="*password, *secret, *token, *apiKey, *api_key, *api-key, authorization, *cookie"/>

  <Appenders>
    <!-- One line of JSON for each event, for a log collector. To read it: node app.js | npx logwright view -->
    <Console name="console">
      <JsonTemplateLayout/>
    </Console>
    <!-- Where nothing collects standard output, uncomment this appender and the reference to it below.
    <RollingFile name="file" fileName="\${env:LOG_DIR:-logs}/app.jsonl"
                 filePattern="\${env:LOG_DIR:-logs}/app-%d{yyyy-MM-dd}-%i.jsonl.gz" maxHistory="30" totalSizeCap="5GB">
      <JsonTemplateLayout/>
      <Policies>
        <TimeBasedTriggeringPolicy/>
        <SizeBasedTriggeringPolicy size="100MB"/>
      </Policies>
      <DefaultRolloverStrategy fileIndex="nomax"/>
    </RollingFile>
    -->
  </Appenders>

  <!-- To change a level without editing this file, set LOGWRIGHT_LEVELS="app.db=debug". -->
  <Loggers>
    <Root level="\${env:LOG_LEVEL:-info}">
      <AppenderRef ref="console"/>
      <!-- <AppenderRef ref="file"/> -->
    </Root>
  </Loggers>
</Configuration>
`;
