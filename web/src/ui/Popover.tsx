import type { LucideIcon } from "lucide-react";
import { useId, type ReactNode } from "react";

interface Props {
  icon: LucideIcon;
  label: string;
  /** A number to show beside the label, unless it is 0. */
  badge?: number;
  children: (close: () => void) => ReactNode;
}

export function Popover({ icon: Icon, label, badge = 0, children }: Props) {
  const id = useId();
  const close = () => document.getElementById(id)?.hidePopover();
  return (
    <>
      <button className="button quiet" popoverTarget={id}>
        <Icon />
        <span className="wide-only">{label}</span>
        {badge > 0 && <span className="badge">{badge}</span>}
      </button>
      <section id={id} className="popover" popover="auto" aria-label={label}>
        {children(close)}
      </section>
    </>
  );
}
