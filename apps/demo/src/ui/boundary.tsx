import { Component, type ReactNode } from "react";
import { messageOf } from "../workers/connect.js";
import { Callout } from "./callout.js";
import { Tool } from "./tool.js";

/** Shows a message in place of a part that cannot be drawn. Without it React would leave the page blank. */
export class Boundary extends Component<{ children: ReactNode; revision?: number }, { message?: string }> {
  override state: { message?: string } = {};

  static getDerivedStateFromError(error: unknown): { message: string } {
    return { message: messageOf(error) };
  }

  /** Other data may well be drawn without the error. */
  override componentDidUpdate({ revision }: { revision?: number }): void {
    if (revision !== this.props.revision && this.state.message !== undefined) this.setState({ message: undefined });
  }

  override render(): ReactNode {
    if (this.state.message === undefined) return this.props.children;
    return (
      <Callout
        tone="no"
        title="This could not be shown"
        actions={
          <Tool primary onClick={() => location.reload()}>
            {" "}
            Reload{" "}
          </Tool>
        }
      >
        <p>{this.state.message}</p>
      </Callout>
    );
  }
}
