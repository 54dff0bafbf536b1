import { create } from "zustand";

/** The ids of the ticked papers. They outlast a question, so that papers can be gathered from several. */
export const useTicks = create((): { ticks: string[] } => ({ ticks: [] }));

export function toggleTick(id: string) {
  useTicks.setState(({ ticks }) => ({
    ticks: ticks.includes(id) ? ticks.filter((other) => other !== id) : [...ticks, id],
  }));
}

export const clearTicks = () => useTicks.setState({ ticks: [] });
