// Takes the place of @duckdb/node-bindings, so that DuckDB's own client library, and our engine on top of it, run
// unchanged on DuckDB-Wasm. Each function is the C API's of the same name. Only those that the engine reaches are here.

import { allocate, bytesAt, call, functionPointer, pointerAt, pointers, textAt, withCopies } from './wasm.js';

interface Handle {
  readonly address: number;
  /** What holds its memory, which must not be freed before it. */
  readonly owner?: Handle;
}

/** More than the size of `duckdb_result`. */
const RESULT_BYTES = 64;

const api = (name: string, ...args: (number | bigint)[]): number => call(`duckdb_${name}`, ...args);

function destroy(destructor: string, address: number): void {
  withCopies([pointers(address)], (pointer) => api(destructor, pointer));
}

/** The client library frees nothing itself. It leaves that to the garbage collector. */
const unreachable = new FinalizationRegistry<() => void>((free) => free());

function owned(address: number, free: () => void): Handle {
  const handle = { address };
  unreachable.register(handle, free);
  return handle;
}

const logicalType = (address: number): Handle => owned(address, () => destroy('destroy_logical_type', address));

const chunkAt = (address: number): Handle | null =>
  address === 0 ? null : owned(address, () => destroy('destroy_data_chunk', address));

/** Calls a function that writes a pointer to its last argument, and gives that pointer. */
function made(make: (out: number) => unknown): number {
  return withCopies([pointers(0)], (out) => {
    make(out);
    return pointerAt(out);
  });
}

function takeText(address: number): string | null {
  const text = address === 0 ? null : textAt(address);
  api('free', address);
  return text;
}

function resultOf(run: (out: number) => number): Handle {
  const address = allocate(new Uint8Array(RESULT_BYTES));
  const result = owned(address, () => {
    api('destroy_result', address);
    call('free', address);
  });
  if (run(address) !== 0) throw new Error(textAt(api('result_error', address)));
  return result;
}

const ofHandles =
  (name: string) =>
  (...handles: Handle[]): number =>
    api(name, ...handles.map(({ address }) => address));

const indexed =
  (name: string) =>
  ({ address }: Handle, index: number): number =>
    api(name, address, BigInt(index));

/** A child keeps its owner alive, since it points into the owner's memory. */
const childOf =
  (name: string) =>
  (owner: Handle, index: number): Handle => ({ address: indexed(name)(owner, index), owner });

const givingType =
  (name: string) =>
  (...handles: Handle[]): Handle =>
    logicalType(ofHandles(name)(...handles));

const withText =
  (name: string) =>
  ({ address }: Handle, text: string): number =>
    withCopies([text], (copy) => api(name, address, copy));

const copyingTo =
  (name: string) =>
  (vector: Handle, at: number, source: ArrayBufferLike, from: number, length: number): void =>
    bytesAt(api(name, vector.address) + at, length).set(new Uint8Array(source, from, length));

const DATABASES = {
  create_config: (): Map<string, string> => new Map(),
  set_config: (config: Map<string, string>, name: string, value: string) => config.set(name, value),
  async open(path: string, options: Map<string, string>): Promise<Handle> {
    const config = made((out) => api('create_config', out));
    // This build has one thread, and would download an extension that a query names.
    for (const [name, value] of [...options, ['threads', '1'], ['autoload_known_extensions', 'false']] as const)
      withCopies([name, value], (...texts) => api('set_config', config, ...texts));
    let error = 0;
    const address = made((out) => {
      error = made((message) => withCopies([path], (name) => api('open_ext', name, out, config, message)));
    });
    destroy('destroy_config', config);
    if (address === 0) throw new Error(`${takeText(error)}`);
    return { address };
  },
  close_sync: ({ address }: Handle) => destroy('close', address),
  connect: async ({ address }: Handle): Promise<Handle> => ({ address: made((out) => api('connect', address, out)) }),
  disconnect_sync: ({ address }: Handle) => destroy('disconnect', address),
  interrupt: ofHandles('interrupt'),
};

const QUERIES = {
  query: async ({ address }: Handle, sql: string): Promise<Handle> =>
    resultOf((out) => withCopies([sql], (text) => api('query', address, text, out))),
  async extract_statements(connection: Handle, sql: string) {
    let statement_count = 0;
    const address = made((out) => {
      statement_count = withCopies([sql], (text) => api('extract_statements', connection.address, text, out));
    });
    return { statement_count, extracted_statements: owned(address, () => destroy('destroy_extracted', address)) };
  },
  extract_statements_error: ({ address }: Handle) => textAt(api('extract_statements_error', address)),
  async prepare_extracted_statement(connection: Handle, statements: Handle, index: number): Promise<Handle> {
    const address = made((out) =>
      api('prepare_extracted_statement', connection.address, statements.address, BigInt(index), out),
    );
    const error = textAt(api('prepare_error', address));
    if (!error) return { address };
    destroy('destroy_prepare', address);
    throw new Error(error);
  },
  destroy_prepare_sync(statement: { address: number }): void {
    // The client library destroys a statement again when its connection closes.
    destroy('destroy_prepare', statement.address);
    statement.address = 0;
  },
  execute_prepared_streaming: async ({ address }: Handle): Promise<Handle> =>
    resultOf((out) => api('execute_prepared_streaming', address, out)),
};

// Where C passes a result by value, WebAssembly passes its address.
const RESULTS = {
  result_is_streaming: (result: Handle) => ofHandles('result_is_streaming')(result) !== 0,
  row_count: ofHandles('row_count'),
  column_count: ofHandles('column_count'),
  column_name: (result: Handle, index: number) => textAt(indexed('column_name')(result, index)),
  column_logical_type: (result: Handle, index: number) => logicalType(indexed('column_logical_type')(result, index)),
  result_chunk_count: ofHandles('result_chunk_count'),
  result_get_chunk: (result: Handle, index: number) => chunkAt(indexed('result_get_chunk')(result, index)),
  fetch_chunk: async ({ address }: Handle) => chunkAt(api('fetch_chunk', address)),
  data_chunk_get_column_count: ofHandles('data_chunk_get_column_count'),
  data_chunk_get_size: ofHandles('data_chunk_get_size'),
  data_chunk_get_vector: childOf('data_chunk_get_vector'),
};

// Data is read as a copy, because a view would be lost when DuckDB's memory grows.
const VECTORS = {
  sizeof_bool: 1,
  vector_size: () => api('vector_size'),
  vector_get_column_type: givingType('vector_get_column_type'),
  vector_get_data: ({ address }: Handle, length: number) => bytesAt(api('vector_get_data', address), length).slice(),
  vector_get_validity({ address }: Handle, length: number): Uint8Array | null {
    const mask = api('vector_get_validity', address);
    return mask === 0 ? null : bytesAt(mask, length).slice();
  },
  get_data_from_pointer: (buffer: ArrayBufferLike, offset: number, length: number) =>
    bytesAt(new DataView(buffer).getUint32(offset, true), length).slice(),
  vector_ensure_validity_writable: ofHandles('vector_ensure_validity_writable'),
  copy_data_to_vector: copyingTo('vector_get_data'),
  copy_data_to_vector_validity: copyingTo('vector_get_validity'),
  vector_assign_string_element({ address }: Handle, index: number, text: string): void {
    const bytes = new TextEncoder().encode(text);
    withCopies([bytes], (copy) =>
      api('vector_assign_string_element_len', address, BigInt(index), copy, BigInt(bytes.length)),
    );
  },
  list_vector_get_child: (owner: Handle): Handle => ({ address: api('list_vector_get_child', owner.address), owner }),
  list_vector_get_size: ofHandles('list_vector_get_size'),
  list_vector_reserve: indexed('list_vector_reserve'),
  list_vector_set_size: indexed('list_vector_set_size'),
  struct_vector_get_child: childOf('struct_vector_get_child'),
};

const TYPES = {
  /** The members of `duckdb_type` that the client library asks for by name. */
  Type: { DECIMAL: 19, ENUM: 23, LIST: 24, STRUCT: 25, MAP: 26, UNION: 28, ARRAY: 33 },
  PendingState: {},
  get_type_id: ofHandles('get_type_id'),
  logical_type_get_alias: ({ address }: Handle) => takeText(api('logical_type_get_alias', address)),
  decimal_width: ofHandles('decimal_width'),
  decimal_scale: ofHandles('decimal_scale'),
  decimal_internal_type: ofHandles('decimal_internal_type'),
  list_type_child_type: givingType('list_type_child_type'),
  map_type_key_type: givingType('map_type_key_type'),
  map_type_value_type: givingType('map_type_value_type'),
  struct_type_child_count: ofHandles('struct_type_child_count'),
  struct_type_child_name: (type: Handle, index: number) => takeText(indexed('struct_type_child_name')(type, index)),
  struct_type_child_type: (type: Handle, index: number) => logicalType(indexed('struct_type_child_type')(type, index)),
  create_logical_type: (id: number) => logicalType(api('create_logical_type', id)),
  create_decimal_type: (width: number, scale: number) => logicalType(api('create_decimal_type', width, scale)),
  create_list_type: givingType('create_list_type'),
  create_map_type: givingType('create_map_type'),
  create_struct_type: (types: Handle[], names: string[]): Handle =>
    withCopies(names, (...texts) =>
      withCopies([pointers(...types.map(({ address }) => address)), pointers(...texts)], (...lists) =>
        logicalType(api('create_struct_type', ...lists, BigInt(types.length))),
      ),
    ),
};

const FUNCTIONS = {
  create_scalar_function(): Handle {
    const address = api('create_scalar_function');
    return owned(address, () => destroy('destroy_scalar_function', address));
  },
  scalar_function_set_name: withText('scalar_function_set_name'),
  scalar_function_add_parameter: ofHandles('scalar_function_add_parameter'),
  scalar_function_set_return_type: ofHandles('scalar_function_set_return_type'),
  scalar_function_set_special_handling: ofHandles('scalar_function_set_special_handling'),
  scalar_function_set_volatile: ofHandles('scalar_function_set_volatile'),
  scalar_function_set_error: withText('scalar_function_set_error'),
  scalar_function_set_function({ address }: Handle, main: (info: Handle, input: Handle, output: Handle) => void): void {
    const pointer = functionPointer((info, input, output) =>
      main({ address: info }, { address: input }, { address: output }),
    );
    api('scalar_function_set_function', address, pointer);
  },
  register_scalar_function(connection: Handle, scalarFunction: Handle): void {
    if (ofHandles('register_scalar_function')(connection, scalarFunction) !== 0)
      throw new Error('DuckDB refused a function.');
  },
};

export default { ...DATABASES, ...QUERIES, ...RESULTS, ...VECTORS, ...TYPES, ...FUNCTIONS };
