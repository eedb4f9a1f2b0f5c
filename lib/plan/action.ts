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

/** What an action tells the backend that runs its query. */
export interface ExecuteOptions extends ActionOptions {
  /** The batches are all kept and none is looked at before the last, so they may come late. */
  readonly keepsAll?: boolean;
}
