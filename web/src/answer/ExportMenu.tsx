import { useMutation } from "@tanstack/react-query";
import { Download } from "lucide-react";
import { ask } from "../api/answer";
import type { Schema } from "../api/graphql";
import { exportFormats, keysOf } from "../state/choices";
import type { Marks } from "../state/marks";
import type { Question } from "../state/question";
import { Notice } from "../ui/Notice";
import { Popover } from "../ui/Popover";

export function ExportMenu({ question, marks, name }: { question: Question; marks: Marks; name: string }) {
  const download = useMutation({
    async mutationFn(format: Schema<"ExportFormat">) {
      const answer = await ask(question, marks, { format });
      const stem =
        name
          .toLowerCase()
          .match(/[\p{L}\p{N}]+/gu)
          ?.slice(0, 8)
          .join("-") ?? "papers";
      save(answer.export ?? "", `${stem}.${exportFormats[format].extension}`);
    },
  });
  return (
    <Popover icon={Download} label="Export">
      {(close) => (
        <div className="menu">
          {keysOf(exportFormats).map((format) => (
            <button key={format} onClick={() => download.mutate(format, { onSuccess: close })}>
              {exportFormats[format].name} <small>{exportFormats[format].use}</small>
            </button>
          ))}
          {download.error && <Notice tone="error">{download.error.message}</Notice>}
          <p className="hint">To share this question, copy the page's address.</p>
        </div>
      )}
    </Popover>
  );
}

function save(text: string, fileName: string) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([text]));
  link.download = fileName;
  link.click();
  URL.revokeObjectURL(link.href);
}
