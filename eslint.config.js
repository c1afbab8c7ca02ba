import js from '@eslint/js';
import typescript from 'typescript-eslint';

const TESTS = ['**/*.test.ts', '**/*.fixture.ts'];

/** Imports run one way, so that the model and the hardware stay independent. Tests may reach anywhere. */
const mayNotImport = (folder, others) => ({
  files: [`${folder}/**/*.ts`],
  ignores: TESTS,
  rules: { 'no-restricted-imports': ['error', { patterns: others }] },
});
const folders = (...names) => ({ regex: `^(\\.\\./)+(${names.join('|')})/`, message: 'Imports run one way.' });
const modelArithmetic = {
  regex: '/model/(?!.*(settings|tables)\\.js$)',
  message: 'A generator takes only settings and constant tables from the model.',
};

export default typescript.config(
  { ignores: ['dist', 'build'] },
  js.configs.recommended,
  typescript.configs.strict,
  { languageOptions: { globals: { URL: 'readonly' } } },
  {
    files: ['**/*.ts'],
    ignores: TESTS,
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  mayNotImport('support', [folders('cli', 'sim', 'synth', 'rtl-gen', 'model')]),
  mayNotImport('model', [folders('cli', 'sim', 'synth', 'rtl-gen')]),
  mayNotImport('rtl-gen', [folders('cli', 'sim', 'synth'), modelArithmetic]),
  mayNotImport('rtl-gen/hdl', [{ regex: '^\\.\\./', message: 'The language knows nothing of video.' }]),
  mayNotImport('synth', [folders('cli', 'sim')]),
  mayNotImport('sim', [folders('cli')]),
);
