import { CircleAlert, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";

export function Notice({ tone, children }: { tone: "warning" | "error"; children: ReactNode }) {
  const Icon = tone === "error" ? CircleAlert : TriangleAlert;
  return (
    <div className={`notice ${tone}`} role={tone === "error" ? "alert" : "note"}>
      <Icon />
      <div>{children}</div>
    </div>
  );
}
