// Batch files and PowerShell, translated into one shell command a line. Their blocks and conditions are dropped.
import type { Site } from '../reader';
import { UNKNOWN } from '../../syntax/values';
import type { Excerpt } from './excerpt';
import { Shell } from './shell';
import { masked, type WrittenCommand } from './words';

const KEYWORD =
  /^[ \t]*(?:(?:if|else|elseif|for|foreach|do|while|until|function|select|in|case)\b[ \t]*)+/gim;
const CONDITION =
  /\bif\s+(?:\/i\s+)?(?:not\s+)?(?:(?:exist|defined|errorlevel)\s+(?:"[^"]*"|\S+)|\S+?\s*(?:==|\s(?:equ|neq|lss|leq|gtr|geq)\s)\s*\S+)/gi;

function commandsByLine(translated: Excerpt, site: Site): WrittenCommand[] {
  const shell = new Shell(site);
  for (const line of translated.replace(KEYWORD, ' ').groups(/^.*\S/dgm)) shell.read(line);
  return shell.commands;
}

export function commandsInBatch(source: Excerpt, site: Site): WrittenCommand[] {
  const translated = source
    .within('batch')
    .replace(/\\/g, '/')
    .replace(/\^\r?\n/g, ' ')
    .replace(/^[ \t]*(@?rem\b.*|:.*|@?echo\b[^&\n]*|@)/gim, '')
    .replace(/[$'`#;]/g, masked)
    .replace(CONDITION, '')
    .replace(/\bfor\s+%%(\w)\s+in\s*\(\s*([^\s()]+)\s*\)\s*do\b/gi, (_, name = '', glob = '') =>
      [`set LOOP_${name}=${glob.replaceAll('*', UNKNOWN)}`, ''].join('\n'),
    )
    .replace(/\bset\s+"?(\w+)=(.*)|"[^"\n]*"|(?<!>)[&|]+|[()]/gi, (all, name?: string, value = '') =>
      name ? `${name.toUpperCase()}="${value.replaceAll('"', '')}"` : all.startsWith('"') ? all : '\n',
    )
    .expand(/%~dp0|%%~?(\w+)|%~?\w*\d\b(?!%)|%\*|[%!](\w+)[%!]/gi, (all, loop?: string, name?: string) => {
      if (/^%~dp0$/i.test(all)) return `${masked(site.folder)}/`;
      const variable = loop ? `LOOP_${loop}` : name;
      return variable ? `\${${variable.toUpperCase()}}` : UNKNOWN;
    });
  return commandsByLine(translated, site);
}

const STRING = /'[^'\n]*'|"[^"\n]*"/.source;
const LIST = `@\\((?:\\s|,|${STRING})*\\)|(?:${STRING})(?:\\s*,\\s*(?:${STRING}))*(?=[ \\t]*(?:[;#\\r\\n]|$))`;
const TOKEN = new RegExp(`\\$([\\w:]+)\\s*(\\+?=)\\s*(${LIST})?|${STRING}|#.*|(?<!>)[&|;]+|@?[({]|[)}]`, 'g');

const variableOf = (name: string): string => name.replace(/^\w+:/, '').toUpperCase();

function fromPowerShellToken(all: string, name?: string, operator?: string, list?: string): string {
  if (name && list) {
    const items = [...list.matchAll(new RegExp(STRING, 'g'))].join(' ');
    return `${variableOf(name)}${operator}(${items})`;
  }
  if (name) return `${variableOf(name)}=${UNKNOWN}\n`;
  if (/^["']/.test(all)) return all;
  // What stands in parentheses is handed to the command before them.
  return all.endsWith('(') ? ` ${UNKNOWN}\n` : '\n';
}

export function commandsInPowerShell(source: Excerpt, site: Site): WrittenCommand[] {
  const translated = source
    .within('powershell')
    .replace(/\\/g, '/')
    .replace(/`\r?\n/g, ' ')
    .replace(/<#[^]*?#>|@(["'])\r?\n[^]*?\n\1@/g, (all) => (all.startsWith('@') ? UNKNOWN : ''))
    .replace(/`(.)/g, (_, one = '') => masked(one))
    .replace(/\$\{\w+\}/g, (all) => all.replace(/[{}]/g, ''))
    .replace(TOKEN, fromPowerShellToken)
    .expand(/'[^'\n]*'|\$\([^()\n]*\)|(?:\$|(?<=\s)@(?=\w+(?:\s|$)))([\w:]+)/g, (all, name?: string) => {
      if (!name) return all.startsWith("'") ? all : UNKNOWN;
      return /^PSScriptRoot$/i.test(name) ? masked(site.folder) : `\${${variableOf(name)}[@]}`;
    });
  return commandsByLine(translated, site);
}
