import { buildSync } from 'esbuild';
import { REPOSITORY } from './project.js';

// GitHub's parser imports JSON in a way that only a bundler understands.
const { outputFiles } = buildSync({
  stdin: { contents: "export * from '@actions/workflow-parser';", resolveDir: REPOSITORY },
  bundle: true,
  format: 'cjs',
  write: false,
});
const parser = { exports: {} };
new Function('module', outputFiles[0].text)(parser);
const { parseWorkflow, convertWorkflowTemplate, NoOperationTraceWriter } = parser.exports;

/** What GitHub's own parser finds wrong with a workflow. */
export async function workflowErrors(content) {
  const { context, value } = parseWorkflow({ name: 'publish.yml', content }, new NoOperationTraceWriter());
  if (value) await convertWorkflowTemplate(context, value);
  return context.errors.getErrors().map(({ message }) => message);
}
