import { call, type Expression } from '../expression.js';
import type { FunctionDefinition } from '../function-definition.js';
import { callByName } from '../functions/catalog.js';
import { CASE_WHEN } from '../functions/conditional.js';
import { ITEM } from '../functions/item.js';
import * as operators from '../functions/operators.js';
import { literal } from '../js-values.js';
import { readType } from './parse-type.js';
import { readWindow } from './parse-window.js';
import { Tokens } from './tokens.js';

type Reader = (tokens: Tokens) => Expression;
type Combine = (left: Expression, right: Expression) => Expression;

const by =
  (fn: FunctionDefinition): Combine =>
  (left, right) =>
    call(fn, left, right);
const notEqual: Combine = (left, right) => call(operators.NOT, call(operators.EQUAL, left, right));

const COMPARISONS: Record<string, Combine> = {
  '=': by(operators.EQUAL),
  '==': by(operators.EQUAL),
  '!=': notEqual,
  '<>': notEqual,
  '<=>': by(operators.NULL_SAFE_EQUAL),
  '<': by(operators.LESS),
  '<=': by(operators.LESS_OR_EQUAL),
  '>': by(operators.GREATER),
  '>=': by(operators.GREATER_OR_EQUAL),
};

const KEYWORD_VALUES = { NULL: null, TRUE: true, FALSE: false };

/** Reads one Spark SQL expression into the tree that the column functions build, so both mean the same. */
export function parseExpression(text: string): Expression {
  const tokens = new Tokens(text);
  const input = readExpression(tokens);
  const aliased = tokens.accept('AS') || tokens.seesName();
  const names = aliased && (tokens.accept('(') ? tokens.list(() => tokens.name(), ')') : [tokens.name()]);
  tokens.expectEnd();
  return names ? { kind: 'alias', input, names } : input;
}

/** One level of left-associative operators, over the level that binds tighter. */
function chain(combiners: Record<string, Combine>, readOperand: Reader): Reader {
  return (tokens) => {
    let left = readOperand(tokens);
    for (;;) {
      const combine = Object.entries(combiners).find(([symbol]) => tokens.accept(symbol))?.[1];
      if (!combine) return left;
      left = combine(left, readOperand(tokens));
    }
  };
}

const readProduct = chain(
  { '*': by(operators.MULTIPLY), '/': by(operators.DIVIDE), '%': by(operators.MOD) },
  readSigned,
);
const readSum = chain(
  { '+': by(operators.PLUS), '-': by(operators.MINUS), '||': (left, right) => callByName('concat', [left, right]) },
  readProduct,
);
const readComparison = chain(COMPARISONS, readSum);
const readExpression = chain({ OR: by(operators.OR) }, chain({ AND: by(operators.AND) }, readPredicate));

function readPredicate(tokens: Tokens): Expression {
  if (tokens.accept('NOT') || tokens.accept('!')) return call(operators.NOT, readPredicate(tokens));
  const value = readComparison(tokens);
  if (tokens.accept('IS', 'NULL')) return call(operators.IS_NULL, value);
  if (tokens.accept('IS', 'NOT', 'NULL')) return call(operators.IS_NOT_NULL, value);
  if (!tokens.accept('NOT')) return readTest(tokens, value) ?? value;
  const test = readTest(tokens, value);
  if (!test) throw tokens.unexpected('IN, BETWEEN, LIKE or RLIKE');
  return call(operators.NOT, test);
}

function readTest(tokens: Tokens, value: Expression): Expression | undefined {
  if (tokens.accept('IN', '(')) return call(operators.IN, value, ...tokens.list(() => readExpression(tokens), ')'));
  if (tokens.accept('LIKE')) return call(operators.LIKE, value, readSum(tokens));
  if (tokens.accept('RLIKE')) return call(operators.RLIKE, value, readSum(tokens));
  if (!tokens.accept('BETWEEN')) return undefined;
  const aboveLow = call(operators.GREATER_OR_EQUAL, value, readSum(tokens));
  tokens.expect('AND');
  return call(operators.AND, aboveLow, call(operators.LESS_OR_EQUAL, value, readSum(tokens)));
}

function readSigned(tokens: Tokens): Expression {
  if (tokens.accept('+')) return readSigned(tokens);
  if (tokens.accept('-')) {
    if (tokens.peek().kind === 'number') return numberLiteral(`-${tokens.next().text}`);
    return callByName('negative', [readSigned(tokens)]);
  }
  let value = readPrimary(tokens);
  for (;;) {
    if (tokens.accept('.')) value = call(ITEM, value, literal(tokens.name()));
    else if (tokens.accept('[')) value = call(ITEM, value, readUntil(tokens, ']'));
    else return value;
  }
}

function readUntil(tokens: Tokens, close: string): Expression {
  const expression = readExpression(tokens);
  tokens.expect(close);
  return expression;
}

function readPrimary(tokens: Tokens): Expression {
  const { kind } = tokens.peek();
  if (kind === 'number') return numberLiteral(tokens.next().text);
  if (kind === 'string') return literal(tokens.next().text);
  if (tokens.accept('(')) return readUntil(tokens, ')');
  if (tokens.accept('*')) return { kind: 'name', name: '*' };
  if (tokens.accept('CASE')) return readCase(tokens);
  for (const [keyword, value] of Object.entries(KEYWORD_VALUES)) if (tokens.accept(keyword)) return literal(value);
  if ((tokens.sees('DATE') || tokens.sees('TIMESTAMP')) && tokens.peek(1).kind === 'string') {
    return { kind: 'cast', type: readType(tokens), input: literal(tokens.next().text) };
  }
  if (tokens.accept('CAST', '(')) {
    const cast: Expression = { kind: 'cast', input: readUntil(tokens, 'AS'), type: readType(tokens) };
    tokens.expect(')');
    return cast;
  }
  if (!tokens.seesName()) throw tokens.unexpected('a column, a value or a function');
  return readNameOrCall(tokens);
}

function readNameOrCall(tokens: Tokens): Expression {
  const parts = [tokens.name()];
  if (tokens.accept('(')) {
    const name = tokens.accept('DISTINCT') ? `${parts[0]}_distinct` : `${parts[0]}`;
    const input = callByName(
      name,
      tokens.list(() => readArgument(tokens), ')'),
    );
    return tokens.accept('OVER', '(') ? { kind: 'over', input, window: readWindow(tokens, readExpression) } : input;
  }
  while (tokens.accept('.')) parts.push(tokens.accept('*') ? '*' : tokens.name());
  const quoted = parts.map((part) => (/[.`]/.test(part) ? `\`${part.replaceAll('`', '``')}\`` : part));
  return { kind: 'name', name: quoted.join('.') };
}

function readArgument(tokens: Tokens): Expression {
  const isArrow = (ahead: number): boolean => tokens.peek(ahead).kind === 'symbol' && tokens.peek(ahead).text === '->';
  if (!isArrow(1) && !(tokens.sees('(') && isArrow(5))) {
    const input = readExpression(tokens);
    return tokens.accept('AS') ? { kind: 'alias', input, names: [tokens.name()] } : input;
  }
  const parameters = tokens.accept('(') ? tokens.list(() => tokens.name(), ')') : [tokens.name()];
  tokens.expect('->');
  return { kind: 'lambda', parameters, body: readExpression(tokens) };
}

function readCase(tokens: Tokens): Expression {
  const subject = tokens.sees('WHEN') ? undefined : readExpression(tokens);
  const args: Expression[] = [];
  tokens.expect('WHEN');
  do {
    const test = readUntil(tokens, 'THEN');
    args.push(subject ? call(operators.EQUAL, subject, test) : test, readExpression(tokens));
  } while (tokens.accept('WHEN'));
  if (tokens.accept('ELSE')) args.push(readExpression(tokens));
  tokens.expect('END');
  return call(CASE_WHEN, ...args);
}

function numberLiteral(text: string): Expression {
  if (/^-?\d+$/.test(text)) return literal(Number.isSafeInteger(Number(text)) ? Number(text) : BigInt(text));
  if (/^-?\d+l$/i.test(text)) return { kind: 'literal', value: BigInt(text.slice(0, -1)), type: 'bigint' };
  const value = Number.parseFloat(text);
  return /f$/i.test(text)
    ? { kind: 'literal', value: Math.fround(value), type: 'float' }
    : { kind: 'literal', value, type: 'double' };
}
