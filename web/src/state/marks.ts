import { create } from "zustand";
import { persist } from "zustand/middleware";

export interface Mark {
  kind: "read" | "notRelevant";
  title: string;
}
export type Marks = Record<string, Mark>;

export const useMarks = create(persist((): { marks: Marks } => ({ marks: {} }), { name: "readpath.marks" }));

// Without this, a second tab would overwrite the marks made in the first.
addEventListener("storage", () => void useMarks.persist.rehydrate());

export function toggleMark(id: string, mark: Mark) {
  useMarks.setState(({ marks: { [id]: old, ...others } }) => ({
    marks: old?.kind === mark.kind ? others : { ...others, [id]: mark },
  }));
}

/** Drops the marks on fictional papers, which a real library would warn about. */
export function forgetSampleMarks() {
  const marks = Object.entries(useMarks.getState().marks);
  const real = marks.filter(([id]) => !id.startsWith("sample:"));
  if (real.length < marks.length) useMarks.setState({ marks: Object.fromEntries(real) });
}

export const idsMarked = (marks: Marks, kind: Mark["kind"]) =>
  Object.keys(marks).filter((id) => marks[id]?.kind === kind);
