import { FileUp } from "lucide-react";
import { useState } from "react";

interface Props {
  label: string;
  hint: string;
  onFiles: (files: File[]) => void;
}

export function DropZone({ label, hint, onFiles }: Props) {
  const [hovered, setHovered] = useState(false);
  return (
    <label className="drop-zone" data-hovered={hovered}>
      <FileUp />
      <strong>{label}</strong>
      <span className="hint">{hint}</span>
      <input
        type="file"
        multiple
        title=""
        onDragEnter={() => setHovered(true)}
        onDragLeave={() => setHovered(false)}
        onDragOver={(event) => event.preventDefault()}
        onDrop={(event) => {
          event.preventDefault();
          setHovered(false);
          onFiles([...event.dataTransfer.files]);
        }}
        onChange={({ target }) => {
          onFiles([...(target.files ?? [])]);
          target.value = ""; // so that the same file can be chosen again
        }}
      />
    </label>
  );
}
