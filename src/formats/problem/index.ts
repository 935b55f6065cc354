export * from './call';
export { unknownBerthFaults, unknownReachFaults } from './names';
export * from './parse-input';
export * from './places';
export * from './plan-file';
export * from './problem-file';
export * from './spans';
export * from './terminal';
export * from './values';
