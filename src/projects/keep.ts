// Types only: `KeepReason` is public, and must load without Node's own.

export type KeepReason =
  | 'keep-comment'
  | 'preserve'
  | 'published'
  | 'generated'
  | 'no-project'
  | 'outside-scope'
  | 'used-without-config'
  | 'wide-edit'
  | 'deno'
  | 'component'
  | 'unresolved'
  | 'inactive'
  | 'unsupported'
  | 'changes-program'
  | 'not-selected';

export interface Keep {
  reason: KeepReason;
  message: string;
}
