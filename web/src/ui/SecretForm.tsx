import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { isUnauthenticated } from "../api/client";
import { Notice } from "./Notice";

interface Props {
  name: string;
  /** Rejects if the server refuses the secret. */
  onSubmit: (secret: string) => Promise<unknown>;
}

export function SecretForm({ name, onSubmit }: Props) {
  const [secret, setSecret] = useState("");
  const attempt = useMutation({ mutationFn: onSubmit });
  return (
    <form
      className="stack"
      onSubmit={(event) => {
        event.preventDefault();
        attempt.mutate(secret.trim());
      }}
    >
      <div className="row fields">
        <label className="field grow">
          {name}
          <input
            type="password"
            required
            pattern="[ -~]+"
            autoComplete="off"
            value={secret}
            onChange={(event) => setSecret(event.target.value)}
          />
        </label>
        <button className="button primary" disabled={attempt.isPending}>
          Continue
        </button>
      </div>
      {attempt.error && (
        <Notice tone="error">
          {isUnauthenticated(attempt.error)
            ? `The server did not accept that ${name.toLowerCase()}.`
            : attempt.error.message}
        </Notice>
      )}
    </form>
  );
}
