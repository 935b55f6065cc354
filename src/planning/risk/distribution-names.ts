// The API and the database spell a distribution in capitals, and the solver as the command line does.
import type { RateDistribution } from '../../db/client';
import type { Distribution } from '../../solver/risk/distributions';

export function distributionOf(name?: RateDistribution | null): Distribution | undefined {
  return name?.toLowerCase().replace('_', '-') as Distribution | undefined;
}

export function distributionName(distribution: Distribution): RateDistribution {
  return distribution.toUpperCase().replace('-', '_') as RateDistribution;
}
