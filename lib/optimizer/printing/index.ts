export { printPlan } from './print-plan';
export { printQuery, printTerm } from './print-query';
