// The kinds of question that the interactive mode asks.
import inquirer from 'inquirer';

export interface Choice<Value> {
  name: string;
  value: Value;
  short?: string;
  checked?: boolean;
}

export async function choose<Value>(
  message: string,
  choices: Choice<Value>[],
  initial?: Value,
): Promise<Value> {
  const question = {
    type: 'select',
    name: 'answer',
    message,
    choices,
    default: initial,
    loop: false,
    pageSize: choices.length,
  } as const;
  return (await inquirer.prompt<{ answer: Value }>([question])).answer;
}

export async function chooseMany<Value>(message: string, choices: Choice<Value>[]): Promise<Value[]> {
  const question = {
    type: 'checkbox',
    name: 'answer',
    message,
    choices,
    loop: false,
    pageSize: choices.length,
  } as const;
  return (await inquirer.prompt<{ answer: Value[] }>([question])).answer;
}

export async function confirm(message: string, initial = true): Promise<boolean> {
  return (
    await inquirer.prompt<{ answer: boolean }>([
      { type: 'confirm', name: 'answer', message, default: initial },
    ])
  ).answer;
}

export async function askText(
  message: string,
  initial: string,
  validate: (answer: string) => string | true,
): Promise<string> {
  return (
    await inquirer.prompt<{ answer: string }>([
      { type: 'input', name: 'answer', message, default: initial, validate },
    ])
  ).answer;
}
