export * from './call';
export { unknownBerthFaults } from './names';
export * from './parse-input';
export * from './plan-file';
export * from './problem-file';
export * from './terminal';
export * from './values';
