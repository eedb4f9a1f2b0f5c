export * from './build';
export * from './inspect';
export * from './sets';
