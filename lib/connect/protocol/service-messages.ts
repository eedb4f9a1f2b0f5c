const caller = { sessionId: '1 string', userContext: '2 User' } as const;

/** The request and the response of each method of `spark.connect.SparkConnectService`. */
export const METHODS = {
  ExecutePlan: ['ExecuteRequest', 'ExecuteResponse'],
  ReattachExecute: ['ReattachRequest', 'ExecuteResponse'],
  ReleaseExecute: ['ReleaseRequest', 'Empty'],
  Interrupt: ['InterruptRequest', 'InterruptResponse'],
  AnalyzePlan: ['AnalyzeRequest', 'AnalyzeResponse'],
  Config: ['ConfigRequest', 'ConfigResponse'],
  AddArtifacts: ['UploadRequest', 'UploadResponse'],
  FetchErrorDetails: ['ErrorRequest', 'ErrorResponse'],
  ReleaseSession: ['CloseRequest', 'Empty'],
} as const;

export const SERVICE_MESSAGES = {
  Empty: {},
  Pair: { key: '1 string', value: '2 string' },
  User: { userId: '1 string' },

  Plan: { root: '1 Relation', command: '2 Command' },
  Command: {
    writeOperation: '2 Write',
    createDataframeView: '3 CreateView',
    sqlCommand: '5 SqlCommand',
  },
  Write: {
    input: '1 Relation',
    source: '2 string',
    path: '3 string',
    mode: '5 SaveMode',
    partitioningColumns: '7 string[]',
    options: '9 Pair[]',
  },
  CreateView: { input: '1 Relation', name: '2 string', isGlobal: '3 bool', replace: '4 bool' },
  SqlCommand: { input: '6 Relation' },

  ExecuteRequest: {
    ...caller,
    plan: '3 Plan',
    clientType: '4 string',
    requestOptions: '5 RequestOption[]',
    operationId: '6 string',
    clientObservedServerSideSessionId: '8 string',
  },
  RequestOption: { reattachOptions: '1 ReattachOptions' },
  ReattachOptions: { reattachable: '1 bool' },
  ExecuteResponse: {
    arrowBatch: '2 ArrowBatch',
    sqlCommandResult: '5 CommandResult',
    schema: '7 DataType',
    responseId: '13 string',
    resultComplete: '14 Empty',
    executionProgress: '18 Progress',
  },
  ArrowBatch: { rowCount: '1 int64', data: '2 bytes', startOffset: '3 int64' },
  CommandResult: { relation: '1 Relation' },
  Progress: { stages: '1 Stage[]' },
  Stage: { numTasks: '2 int64', numCompletedTasks: '3 int64' },
  ReattachRequest: {
    ...caller,
    operationId: '3 string',
    clientType: '4 string',
    lastResponseId: '5 string',
    clientObservedServerSideSessionId: '6 string',
  },
  ReleaseRequest: {
    ...caller,
    operationId: '3 string',
    clientType: '4 string',
    releaseAll: '5 Empty',
  },
  InterruptRequest: {
    ...caller,
    clientType: '3 string',
    interruptType: '4 InterruptType',
    operationId: '6 string',
  },
  InterruptResponse: { interruptedIds: '2 string[]' },

  AnalyzeRequest: {
    ...caller,
    clientType: '3 string',
    schema: '4 SchemaRequest',
    explain: '5 ExplainRequest',
    persist: '14 CacheRequest',
    unpersist: '15 CacheRequest',
    clientObservedServerSideSessionId: '17 string',
  },
  SchemaRequest: { plan: '1 Plan' },
  ExplainRequest: { plan: '1 Plan', explainMode: '2 ExplainMode' },
  CacheRequest: { relation: '1 Relation' },
  AnalyzeResponse: { schema: '2 SchemaResponse', explain: '3 ExplainResponse' },
  SchemaResponse: { schema: '1 DataType' },
  ExplainResponse: { explainString: '1 string' },

  ConfigRequest: {
    ...caller,
    operation: '3 ConfigOperation',
    clientType: '4 string',
    clientObservedServerSideSessionId: '8 string',
  },
  ConfigOperation: { set: '1 Pairs', getOption: '4 Keys', unset: '6 Keys' },
  Pairs: { pairs: '1 Pair[]' },
  Keys: { keys: '1 string[]' },
  ConfigResponse: { pairs: '2 Pair[]', serverSideSessionId: '4 string' },

  UploadRequest: {
    ...caller,
    batch: '3 Artifacts',
    clientType: '6 string',
    clientObservedServerSideSessionId: '7 string',
  },
  Artifacts: { artifacts: '1 Artifact[]' },
  Artifact: { name: '1 string', data: '2 Chunk' },
  Chunk: { data: '1 bytes', crc: '2 int64' },
  UploadResponse: { artifacts: '1 Receipt[]' },
  Receipt: { isCrcSuccessful: '2 bool' },

  ErrorRequest: { ...caller, errorId: '3 string', clientType: '4 string' },
  ErrorResponse: { rootErrorIdx: '1 int32', errors: '2 Error[]' },
  Error: { message: '2 string' },
  CloseRequest: { ...caller, clientType: '3 string' },

  // These are from `google.rpc`, and travel in the trailers of a call that failed.
  Status: { details: '3 Any[]' },
  Any: { typeUrl: '1 string', value: '2 bytes' },
  ErrorInfo: { reason: '1 string', metadata: '3 Pair[]' },
  RetryInfo: { retryDelay: '1 Duration' },
  Duration: { seconds: '1 int64', nanos: '2 int32' },
} as const;

export const SERVICE_ENUMS = {
  SaveMode: { append: 1, overwrite: 2, errorifexists: 3, ignore: 4 },
  ExplainMode: { simple: 1, extended: 2, codegen: 3, cost: 4, formatted: 5 },
  InterruptType: { operationId: 3 },
} as const;
