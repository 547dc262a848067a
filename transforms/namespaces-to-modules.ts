import type * as Modules from '../src/modules';
import type { ProjectTransform } from '../src/plan/transform';

// It converts whole projects and creates files, which the jscodeshift runner cannot, so it has no default export.
export const namespacesToModules: ProjectTransform = {
  name: 'namespaces-to-modules',
  description: 'turn an outFile project into ES modules',
  byDefault: false,
  form: 'project',
  // The pipeline brings a compiler of its own, which no other run should wait for.
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  convert: (request) => (require('../src/modules') as typeof Modules).planModules(request),
};
