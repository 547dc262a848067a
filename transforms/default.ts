// The default set of transforms, for the jscodeshift runner.
import { forJscodeshift } from '../src/runner/jscodeshift';

export default forJscodeshift(__filename);
