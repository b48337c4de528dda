import { Component, type ReactNode } from 'react';
import { Empty } from '../ui/states.js';

export class ErrorBoundary extends Component<{ children: ReactNode }, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError(error: Error): { error: Error } {
    return { error };
  }

  override render(): ReactNode {
    const { error } = this.state;
    if (!error) return this.props.children;
    return <Empty title="This page could not be shown">Reload it. The cause: {error.message}</Empty>;
  }
}
