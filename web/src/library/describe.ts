import type { Library } from "../api/library";
import { count, dotted, years } from "../ui/words";

export const describeLibrary = ({ papers, citations, firstYear, lastYear }: Library) =>
  dotted(count(papers, "paper"), count(citations, "citation"), years(firstYear, lastYear));
