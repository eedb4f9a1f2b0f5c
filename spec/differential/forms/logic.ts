import { forms } from './form';

export const LOGIC_FORMS = forms({
  boolean: `({O} = {O}); ({O} <> {O}); ({O} < {O}); ({O} <= {O}); ({O} > {O}); ({O} >= {O}); ({O} <=> {O});
    ({number} = {number}); ({number} < {number}); ({number} >= {=number}); ({integral} > {=number});
    ({number} < {=fraction}); ({=fraction} < {integral}); ({integral} >= {=fraction}); ({integral} <= {=fraction});
    ({time} <= {time}); ({time} = {=time}); ? ({numeral} = {=number}); ? ({datetime} < {=time});
    ({O} BETWEEN {O} AND {O}); ({O} IN ({O}, {O})); ({O} NOT IN ({=O}, {=O}, {=O}));
    ({number} IN ({=number}, {=number})); ({O} IS DISTINCT FROM {O}); ({any} IS NULL); ({any} IS NOT NULL);
    ({boolean} AND {boolean}); ({boolean} OR {boolean}); (NOT {boolean}); ({boolean} IS NOT TRUE);
    ({boolean} AND ({boolean} OR {boolean})); (NOT ({boolean} OR {boolean})); isnan({floating});
    CAST({number} AS BOOLEAN); ? CAST({numeral} AS BOOLEAN)`,
  T: `if({boolean}, {T}, {T}); CASE WHEN {boolean} THEN {T} END;
    CASE WHEN {boolean} THEN {T} WHEN {boolean} THEN {T} ELSE {T} END; coalesce({T}, {T}); nvl2({int}, {T}, {T})`,
  O: `nullif({O}, {O}); greatest({O}, {O}); least({O}, {O}, {O}); nvl({O}, {O});
    CASE {small} WHEN {=small} THEN {O} ELSE {O} END`,
});
