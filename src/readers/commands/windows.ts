// Rewrites batch files and PowerShell as shell text, line for line.
import { UNKNOWN } from '../../syntax/values';

export function fromBatch(text: string, folder: string): string {
  return text
    .replace(/\\/g, '/')
    .replace(/\^(\r?\n)/g, '\\$1')
    .replace(/^[ \t]*@?(rem\b|::).*/gim, '')
    .replace(/^([ \t]*)@/gm, '$1')
    .replace(
      /^[ \t]*set\s+"?(\w+)=(.*)/gim,
      (_, name: string, value: string) => `${name.toUpperCase()}="${value.replaceAll('"', '')}"`,
    )
    .replace(/%~dp0/gi, () => `${folder}/`)
    .replace(/%%~?\w+|%~?\w*\d\b|%\*/g, UNKNOWN)
    .replace(/[%!]([\w()]+)[%!]/g, (_, name: string) => `\${${name.toUpperCase()}}`);
}

export function fromPowerShell(text: string, folder: string): string {
  return text
    .replace(/\\/g, '/')
    .replace(/`(\r?\n)/g, '\\$1')
    .replace(/<#[^]*?#>/g, (comment) => comment.replace(/[^\n]/g, ''))
    .replace(/\$PSScriptRoot/gi, () => folder)
    .replace(/\$env:/gi, '$')
    .replace(/^[ \t]*\$(\w+)\s*=\s*(.*)/gm, (_, name: string, value: string) =>
      /^(@\()?["']/.test(value)
        ? `${name}="${value.replace(/^@\(|\)$|["']/g, '').replace(/,\s*/g, ' ')}"`
        : value,
    );
}
