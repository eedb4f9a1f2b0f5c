import type { Format } from '../format';
import { surveyPiece, type SurveyInput } from './infer';
import { openCsv, piecesOf, type CsvDetails } from './open';
import { readCsv, type ReadPart } from './read';
import { planCsvWrite } from './write';

export const csvFormat: Format<CsvDetails, ReadPart> = {
  open: openCsv,
  survey: (file, input) => surveyPiece(file, input as SurveyInput),
  split(file, request) {
    const { names, positions, spellings } = file.details as CsvDetails;
    return piecesOf(file, request).map(({ part, rows }) => ({
      part: { ...part, names, positions, spellings },
      rows,
    }));
  },
  read: readCsv,
  planWrite: planCsvWrite,
};
