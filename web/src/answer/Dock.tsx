import { RefreshCw, X } from "lucide-react";
import { on, type Question } from "../state/question";
import { clearTicks, useTicks } from "../state/ticks";
import { go } from "../state/address";

/** Floats over an answer and offers what follows from the reader's ticks and marks. */
export function Dock({ onRefresh }: { onRefresh?: () => void }) {
  const papers = useTicks((state) => state.ticks);
  if (papers.length === 0 && !onRefresh) return null;

  const action = (label: string, question: Question) => (
    <button
      className="button"
      onClick={() => {
        go(question);
        clearTicks();
      }}
    >
      {label}
    </button>
  );
  return (
    <section className="dock" aria-label="Next steps">
      {papers.length > 0 && (
        <>
          <strong>{papers.length} ticked</strong>
          {action("More like these", on("like", { papers }))}
          {action("Path through these", on("like", { papers, view: "path" }))}
          {action("Shortlist", on("shortlist", { papers }))}
          <button className="button" aria-label="Clear the ticks" onClick={clearTicks}>
            <X />
          </button>
        </>
      )}
      {onRefresh && (
        <button className="button" onClick={onRefresh}>
          <RefreshCw /> Update with my marks
        </button>
      )}
    </section>
  );
}
