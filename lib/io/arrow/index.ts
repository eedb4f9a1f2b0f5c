import { importType } from '../../arrow/import-type';
import { field } from '../../types/sql-type';
import type { Format } from '../format';
import { openSelfDescribing } from '../scan/self-describing';
import { inspect, type Contents } from './messages';
import { readBatches, splitBatches, type ArrowPart } from './read';
import { planWrite } from './write';

/** Arrow IPC, as a file or as a stream. */
export const arrowFormat: Format<Contents, ArrowPart> = {
  open: (files, context) =>
    openSelfDescribing(files, context, {
      inspect,
      fieldsOf: ({ fields }) => fields.map(({ name, type }) => field(name, importType(type, name))),
    }),
  split: ({ details }) => (details ? splitBatches(details) : []),
  read: readBatches,
  planWrite,
};
