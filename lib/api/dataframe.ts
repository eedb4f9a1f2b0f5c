export class DataFrame {
  readonly isStreaming = false;
}
