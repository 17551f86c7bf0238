import js from "@eslint/js";

const PARSES_HTML = [
  "createContextualFragment",
  "innerHTML",
  "insertAdjacentHTML",
  "outerHTML",
  "parseFromString",
  "setHTMLUnsafe",
  "srcdoc",
];

export default [
  { ignores: [".*/"] },
  js.configs.recommended,
  {
    rules: {
      eqeqeq: "error",
      "no-eval": "error",
      "no-restricted-syntax": [
        "error",
        {
          selector: `Identifier[name=/^(${PARSES_HTML.join("|")})$/]`,
          message: "A projector's or a user's text must never be parsed as HTML.",
        },
      ],
      // tsc knows the browser's names, and reports the undefined ones.
      "no-undef": "off",
      "no-var": "error",
      "prefer-const": "error",
    },
  },
];
