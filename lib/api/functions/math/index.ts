export * from './arithmetic';
export * from './powers';
export * from './random';
export * from './rounding';
export * from './trigonometry';
