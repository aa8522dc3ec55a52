import { acceptCompletion, autocompletion, closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import {
  bracketMatching,
  delimitedIndent,
  indentNodeProp,
  indentOnInput,
  LRLanguage,
  syntaxHighlighting,
} from "@codemirror/language";
import { type Diagnostic, linter, lintKeymap } from "@codemirror/lint";
import { Prec } from "@codemirror/state";
import { EditorView, highlightActiveLine, keymap, lineNumbers, tooltips } from "@codemirror/view";
import { classHighlighter, styleTags, tags } from "@lezer/highlight";
import JSON5 from "json5";
import { parser } from "lezer-json5";
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { ask } from "../data/server.js";
import { complete } from "./complete.js";
import { rangeAt } from "./places.js";

const language = LRLanguage.define({
  parser: parser.configure({
    props: [
      styleTags({
        PropertyName: tags.propertyName,
        String: tags.string,
        Number: tags.number,
        "True False Null": tags.bool,
        "LineComment BlockComment": tags.comment,
      }),
      indentNodeProp.add({
        Object: delimitedIndent({ closing: "}", align: false }),
        Array: delimitedIndent({ closing: "]", align: false }),
      }),
    ],
  }),
  languageData: { commentTokens: { line: "//" }, indentOnInput: /^\s*[}\]]$/ },
});

async function mistakesIn({ state: { doc } }: EditorView): Promise<Diagnostic[]> {
  const text = doc.toString();
  let query: unknown;
  try {
    query = JSON5.parse(text);
  } catch (error) {
    const {
      lineNumber = 1,
      columnNumber = 1,
      message,
    } = error as Error & { lineNumber?: number; columnNumber?: number };
    const to = Math.min(doc.line(Math.min(lineNumber, doc.lines)).from + columnNumber, doc.length);
    return [{ from: Math.max(to - 1, 0), to, severity: "error", message: message.replace("JSON5: ", "") }];
  }
  const mistakes = await ask("check", query).catch(() => []);
  return mistakes.map(({ path, message, hint }) => ({
    ...rangeAt(text, path, message),
    severity: "error",
    message: hint ? `${message} ${hint}` : message,
  }));
}

interface Props {
  readonly text: string;
  readonly onChange: (text: string) => void;
  readonly onRun: () => void;
  /** Hears of the first mistake, or that there is none. */
  readonly onCheck: (message: string | undefined) => void;
}

export function Editor(props: Props): VNode {
  const [parent, editor, latest] = [
    useRef<HTMLDivElement>(null),
    useRef<EditorView | undefined>(undefined),
    useRef(props),
  ];
  latest.current = props;
  useLayoutEffect(() => {
    const run = (): boolean => {
      latest.current.onRun();
      return true;
    };
    const check = async (view: EditorView): Promise<Diagnostic[]> => {
      const { doc } = view.state;
      const mistakes = await mistakesIn(view);
      if (doc === view.state.doc) latest.current.onCheck(mistakes[0]?.message);
      return mistakes;
    };
    const view = new EditorView({
      parent: parent.current as HTMLElement,
      doc: props.text,
      extensions: [
        EditorView.cspNonce.of(document.querySelector<HTMLElement>("[nonce]")?.nonce ?? ""),
        EditorView.contentAttributes.of({ "aria-label": "Query" }),
        EditorView.lineWrapping,
        EditorView.updateListener.of(
          ({ docChanged, state }) => docChanged && latest.current.onChange(state.doc.toString()),
        ),
        // Tab leaves the editor, unless it takes a suggestion.
        Prec.highest(
          keymap.of([
            { key: "Mod-Enter", run },
            { key: "Tab", run: acceptCompletion },
          ]),
        ),
        keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap, ...lintKeymap]),
        [language, syntaxHighlighting(classHighlighter), indentOnInput(), bracketMatching(), closeBrackets()],
        [history(), lineNumbers(), highlightActiveLine(), tooltips({ position: "fixed" })],
        autocompletion({ override: [complete], icons: false }),
        linter(check, { delay: 300 }),
      ],
    });
    editor.current = view;
    return () => view.destroy();
  }, []);
  useLayoutEffect(() => {
    const doc = editor.current?.state.doc;
    if (doc && doc.toString() !== props.text)
      editor.current?.dispatch({ changes: { from: 0, to: doc.length, insert: props.text } });
  }, [props.text]);
  return <div class="editor" ref={parent} />;
}
