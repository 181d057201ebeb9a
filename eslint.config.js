import js from '@eslint/js';

const markup = 'Names from the data must stay text: build elements with html() and svg().';

export default [
  { ignores: ['**/bin/', '**/obj/'] },
  js.configs.recommended,
  {
    rules: {
      // The type checker knows the browser's globals.
      'no-undef': 'off',
      'no-eval': 'error',
      'no-shadow': 'error',
      'no-var': 'error',
      'prefer-const': ['error', { destructuring: 'all' }],
      eqeqeq: 'error',
      'no-restricted-properties': [
        'error',
        ...['innerHTML', 'outerHTML', 'insertAdjacentHTML'].map(property => ({ property, message: markup })),
      ],
    },
  },
];
