// Takes directives out of the scripts of a component, each of which is edited as a source of its own.
import { matchEnd } from '../directives/comments';
import { type ComponentScript, scriptsOf } from '../directives/components';
import { editSource, type SourceEdit } from './source-edit';
import { applyEdits, lineEndNear, type TextEdit } from './text-edits';

function editScript(text: string, script: ComponentScript, edit: SourceEdit): TextEdit | [] {
  const own = edit.remove.filter(({ start }) => script.start <= start && start < script.end);
  if (!own.length) return [];
  // The rest of the opening tag's line, and the indentation of the closing one, are the component's.
  const start = matchEnd(/[ \t]*(\r\n?|\n)/y, text, script.start);
  const end = script.start + script.code.replace(/([\r\n])[ \t]+$/, '$1').length;
  const remove = own.map((one) => ({
    ...one,
    start: one.start - start,
    end: one.end - start,
    commentEnd: one.commentEnd - start,
  }));
  const code = editSource(text.slice(start, end), { ...edit, remove });
  const isEmptyElement = !code.trim() && script.attributes !== undefined;
  if (isEmptyElement) return { start: script.start, end: script.end, text: '' };
  return { start, end, text: start === script.start ? lineEndNear(text, start) + code : code };
}

export const editComponent = (text: string, edit: SourceEdit): string =>
  applyEdits(
    text,
    scriptsOf(text).flatMap((script) => editScript(text, script, edit)),
  );
