export { isFormat } from './formats';
export { emitNotices, type Notice } from './notices';
export { openSource, runSurvey, surveyInTurn, type SurveyTask } from './scan/open';
export { conditionOf } from './scan/condition';
export { extentOf, type Extent } from './scan/extent';
export { Sieve, type RowTest } from './scan/sieve';
export { planSplits, readSplit, type FileSplit } from './scan/splits';
export { writeFiles } from './write/write-files';
