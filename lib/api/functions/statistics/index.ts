export * from './collect';
export * from './distribution';
export * from './regression';
export * from './spread';
