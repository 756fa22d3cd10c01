/** What `buildatlas run` calls its log. By this name it is kept even if no format recognises it. */
export const RUN_LOG_NAME = 'buildatlas-run.log';
