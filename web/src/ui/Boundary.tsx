import { Component, type ReactNode } from "react";
import { Failure } from "./Message";

/** Keeps the page up when a part fails to render, as when its script has gone with a server upgrade. */
export class Boundary extends Component<{ children: ReactNode }, { error?: Error }> {
  state: { error?: Error } = {};

  static getDerivedStateFromError(error: Error) {
    return { error };
  }

  render() {
    return this.state.error ? (
      <Failure error={this.state.error} onRetry={() => location.reload()} />
    ) : (
      this.props.children
    );
  }
}
