export * from './arithmetic';
export * from './current';
export * from './epoch';
export * from './make';
export * from './parts';
export * from './text';
export * from './windows';
