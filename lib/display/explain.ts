export { printPlan } from './explain-plan';
export { printQuery } from './explain-query';
