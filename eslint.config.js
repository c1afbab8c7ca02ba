import js from '@eslint/js';
import typescript from 'typescript-eslint';

const TESTS = ['**/*.test.ts', '**/*.fixture.ts'];
const LAYERS = ['scripts', 'cli', 'explore', 'sim', 'formal', 'synth', 'rtl-gen', 'model', 'support'];

/** Imports run one way, so that the model and the hardware stay independent. Tests may reach anywhere. */
const mayNotImport = (folder, others) => ({
  files: [`${folder}/**/*.ts`],
  ignores: TESTS,
  rules: { 'no-restricted-imports': ['error', { patterns: others }] },
});
const above = (layer) => ({
  regex: `^(\\.\\./)+(index\\.js$|(${LAYERS.slice(0, LAYERS.indexOf(layer)).join('|')})/)`,
  message: `Imports run one way: ${LAYERS.join(' -> ')}.`,
});
const videoOutsideSim = {
  regex: '/(model/|rtl-gen/(cabac|cclm|sao|index))',
  message: 'This folder knows nothing of video.',
};
const videoBeyond = (steps) => ({ ...videoOutsideSim, regex: `^${steps}(?!\\.\\./)|${videoOutsideSim.regex}` });
const outsideLanguage = (steps) => ({ regex: `^${steps}`, message: 'The language knows nothing of video.' });
const modelArithmetic = {
  regex: '/model/(?!.*(settings|tables)\\.js$)',
  message: 'A generator takes only settings and constant tables from the model.',
};

export default typescript.config(
  { ignores: ['dist', 'build'] },
  js.configs.recommended,
  typescript.configs.strict,
  {
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: `VariableDeclarator[id.type=ArrayPattern]:matches([init.type=ArrayExpression], [init.expression.type=ArrayExpression])`,
          message: 'Write one declaration to a line.',
        },
      ],
    },
  },
  { languageOptions: { globals: { URL: 'readonly', WebAssembly: 'readonly' } } },
  {
    files: ['**/*.ts'],
    ignores: TESTS,
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  LAYERS.map((layer) => mayNotImport(layer, layer === 'rtl-gen' ? [above(layer), modelArithmetic] : [above(layer)])),
  mayNotImport('rtl-gen/hdl', [outsideLanguage('\\.\\./')]),
  ['arithmetic', 'streams', 'verilog'].map((folder) =>
    mayNotImport(`rtl-gen/hdl/${folder}`, [outsideLanguage('\\.\\./\\.\\./')]),
  ),
  mayNotImport('sim/engine', [above('sim'), videoBeyond('\\.\\./\\.\\./')]),
  mayNotImport('sim/engine/simulators/*', [above('sim'), videoBeyond('\\.\\./\\.\\./\\.\\./')]),
  mayNotImport('formal', [above('formal'), videoOutsideSim]),
  mayNotImport('synth', [above('synth'), videoOutsideSim]),
);
