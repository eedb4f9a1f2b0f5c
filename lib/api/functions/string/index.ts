export * from './edit';
export * from './encodings';
export * from './formats';
export * from './measure';
export * from './parts';
export * from './regexp';
export * from './search';
