import type { FileTransform } from '../src/plan/transform';

// The jscodeshift runner cannot delete files, so this transform has no default export.
export const removeEmptyFiles: FileTransform = {
  name: 'remove-empty-files',
  description: 'delete a file that is left blank',
  byDefault: true,
  form: 'file',
  // A blank module still emits `export {}`, which somebody may load.
  mayDelete: (loadedAs) => loadedAs.every(({ isEmitted, isModule }) => !(isEmitted && isModule)),
};
