/** How far an action has come. The total may grow as later stages are planned. */
export interface Progress {
  readonly completedTasks: number;
  readonly totalTasks: number;
}

/** What every action takes. */
export interface ActionOptions {
  /** Cancels the action, which then fails with the error class `OPERATION_CANCELED`. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}
