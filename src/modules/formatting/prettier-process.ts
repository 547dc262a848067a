// Runs a project's Prettier, of version 2 or 3. It has a process of its own, as its settings and plugins are code.
import { createRequire } from 'node:module';

export interface PrettierRequest {
  /** The folder of the installed package. */
  prettier: string;
  files: { path: string; text: string; ignoreFiles: string[] }[];
}

/** `null` stands for a file that Prettier ignores or cannot parse. */
export type PrettierAnswer = { texts: (string | null)[] } | { problem: string };

interface Prettier {
  getFileInfo(path: string, options: { ignorePath: string }): Promise<{ ignored: boolean }>;
  resolveConfig(path: string, options: { editorconfig: boolean }): Promise<object | null>;
  format(text: string, options: object): string | Promise<string>;
}

async function formatAll(request: PrettierRequest): Promise<(string | null)[]> {
  const prettier = createRequire(__filename)(request.prettier) as Prettier;
  const format = async ({
    path,
    text,
    ignoreFiles,
  }: PrettierRequest['files'][number]): Promise<string | null> => {
    for (const ignorePath of ignoreFiles) {
      if ((await prettier.getFileInfo(path, { ignorePath })).ignored) return null;
    }
    const options = await prettier.resolveConfig(path, { editorconfig: true });
    try {
      return await prettier.format(text, { ...options, filepath: path });
    } catch (error) {
      if (error instanceof SyntaxError) return null;
      throw error;
    }
  };
  const texts = [];
  for (const file of request.files) texts.push(await format(file));
  return texts;
}

process.once('message', (request: PrettierRequest) => {
  void formatAll(request)
    .then(
      (texts): PrettierAnswer => ({ texts }),
      (error: unknown): PrettierAnswer => ({
        problem: error instanceof Error ? error.message : String(error),
      }),
    )
    .then((answer) => process.send?.(answer, () => process.exit()));
});
