import type { Format } from '../format';
import { openSelfDescribing } from '../scan/self-describing';
import { readFooter, type Footer } from './footer';
import { readRowGroup } from './read';
import { fieldsOf } from './spark-schema';
import { sampleBounds, splitRowGroups, type ParquetPart } from './split';
import { planWrite } from './write';

export const parquetFormat: Format<Footer, ParquetPart> = {
  open: (files, context) =>
    openSelfDescribing(files, context, {
      inspect: readFooter,
      fieldsOf: (footer) => fieldsOf(footer, context.settings),
      mergeSetting: 'spark.sql.parquet.mergeSchema',
    }),
  split: ({ details }, request, condition) =>
    details ? splitRowGroups(details, request, condition) : [],
  sampleBounds: ({ details }, request) => (details ? sampleBounds(details, request) : []),
  read: (file, part, request, _notify, reading) => readRowGroup(file, part, request, reading),
  planWrite,
};
