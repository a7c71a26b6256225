import { Highlight, type PrismTheme } from "prism-react-renderer";
import { memo } from "react";
import "./code.css";

/** The colours come from the stylesheet, so that they follow the colour scheme. */
const UNSTYLED: PrismTheme = { plain: {}, styles: [] };

interface Props {
  text: string;
  language?: "tsx" | "json";
}

export const Code = memo(function Code({ text, language = "tsx" }: Props) {
  return (
    <Highlight code={text.trimEnd()} language={language} theme={UNSTYLED}>
      {({ tokens, getTokenProps }) => (
        <pre className="code">
          <code>
            {tokens.map((line, row) => (
              <span key={row} className="code-line">
                {line.map((token, column) => (
                  <span key={column} className={getTokenProps({ token }).className}>
                    {token.empty ? "" : token.content}
                  </span>
                ))}
                {"\n"}
              </span>
            ))}
          </code>
        </pre>
      )}
    </Highlight>
  );
});
