// A path is drawn on a grid, so that titles keep a readable size however the papers are linked:
// each branch is a lane of one or more columns, and each layer of the graph is a row.
import { Graph, layout } from "@dagrejs/dagre";
import type { Path } from "../api/answer";

export type Link = Path["links"][number];
export type Branch = Path["branches"][number];

export interface Lane extends Branch {
  firstColumn: number;
  columns: number;
}

export interface Cell {
  row: number;
  column: number;
}

export interface Grid {
  lanes: Lane[];
  cells: Map<string, Cell>;
  rows: number;
  columns: number;
}

/** Keeps each paper's best link to an earlier one, or failing that to a later one. All of them at once are a thicket. */
export function mainLinks(links: Link[], branches: Branch[]): Link[] {
  const branchOf = new Map(branches.flatMap((branch) => branch.papers.map((id) => [id, branch])));
  const merit = (link: Link) =>
    link.strength + Number(link.inTree) + 2 * Number(branchOf.get(link.from) === branchOf.get(link.to));
  const bestFirst = links.toSorted((a, b) => merit(b) - merit(a));

  const kept = new Map<string, Link>();
  for (const link of bestFirst) if (!kept.has(link.to)) kept.set(link.to, link);
  const sources = new Set([...kept.values()].map((link) => link.from));
  for (const link of bestFirst) if (!kept.has(link.from) && !sources.has(link.from)) kept.set(link.from, link);
  return [...kept.values()];
}

/** Places papers, given in reading order, so that every link points down. Branches that outnumber the columns share one lane. */
export function arrange(ids: string[], links: Link[], branches: Branch[], columns: number): Grid {
  const fits = branches.length > 0 && branches.length <= columns;
  const lanes = shareColumns(fits ? branches : [{ name: "", papers: ids }], columns);
  const points = layer(ids, links, lanes);
  const x = (id: string) => points.get(id)?.x ?? 0;
  const levels = [...new Set([...points.values()].map((point) => point.y))].toSorted((a, b) => a - b);

  const cells = new Map<string, Cell>();
  for (const [row, y] of levels.entries()) {
    for (const lane of lanes) {
      const papers = lane.papers.filter((id) => points.get(id)?.y === y).toSorted((a, b) => x(a) - x(b));
      const first = lane.firstColumn + Math.floor((lane.columns - papers.length) / 2);
      for (const [i, id] of papers.entries()) cells.set(id, { row, column: first + i });
    }
  }
  const grid = { lanes, cells, rows: levels.length, columns: totalColumns(lanes) };
  straighten(grid, links);
  return grid;
}

const totalColumns = (lanes: Lane[]) => lanes.reduce((sum, lane) => sum + lane.columns, 0);

/** Moves and swaps papers within their row and lane for as long as that shortens the links. */
function straighten({ lanes, cells }: Grid, links: Link[]) {
  const sideways = ({ from, to }: Link) => (cells.get(from)?.column ?? 0) - (cells.get(to)?.column ?? 0);
  const length = () => links.reduce((sum, link) => sum + sideways(link) ** 2, 0);

  function tryMove(cell: Cell, column: number): boolean {
    const [before, home] = [length(), cell.column];
    const other = [...cells.values()].find((it) => it.row === cell.row && it.column === column) ?? { column };
    [cell.column, other.column] = [column, home];
    if (length() < before) return true;
    [cell.column, other.column] = [home, column];
    return false;
  }

  const moves = lanes.flatMap((lane) =>
    [...cells]
      .filter(([id]) => lane.papers.includes(id))
      .flatMap(([, cell]) => Array.from({ length: lane.columns }, (_, i) => () => tryMove(cell, lane.firstColumn + i))),
  );
  while (moves.map((move) => move()).includes(true));
}

/** Gives each spare column to the most crowded lane. */
function shareColumns(branches: Branch[], columns: number): Lane[] {
  const lanes = branches.map((branch) => ({ ...branch, firstColumn: 0, columns: 1 }));
  const crowding = (lane: Lane) => lane.papers.length / lane.columns;
  for (let spare = columns - lanes.length; spare > 0; spare--) {
    const widest = lanes.reduce((a, b) => (crowding(b) > crowding(a) ? b : a));
    if (crowding(widest) > 1) widest.columns++;
  }
  return lanes.map((lane, i) => ({ ...lane, firstColumn: totalColumns(lanes.slice(0, i)) }));
}

/** Has dagre choose the layers, and the order within each that crosses fewest links. */
function layer(ids: string[], links: Link[], lanes: Lane[]): Map<string, { x: number; y: number }> {
  const graph = new Graph().setGraph({});
  for (const id of ids) graph.setNode(id, { width: 1, height: 1 });

  // An unseen edge to the paper `stride` places later lets a layer hold at most that many of them.
  const limitLayers = (papers: string[], stride: number) => {
    for (const [i, later] of papers.slice(stride).entries()) graph.setEdge(papers[i] ?? "", later, { weight: 1 });
  };
  for (const lane of lanes) limitLayers(lane.papers, lane.columns);
  // Across lanes it keeps early papers above late ones.
  limitLayers(ids, totalColumns(lanes) + 2);
  for (const { from, to } of links) graph.setEdge(from, to, { weight: 3 });

  layout(graph);
  return new Map(ids.map((id) => [id, graph.node(id)]));
}
