// Expressions of C, and WebAssembly's operators on them. Every i32 is a u32, as its sums wrap round.

import binaryen from "assemblyscript/binaryen";

/** How tightly an expression holds together. Between binary operators, brackets go where `-Wparentheses` wants them. */
type Form = "atom" | "prefix" | "product" | "sum" | "bits" | "comparison" | "&&" | "||" | "choice";

/** What evaluating an expression does to linear memory. */
export const Access = { none: 0, reads: 1, writes: 2 } as const;

export interface Expression {
  readonly text: string;
  readonly form: Form;
  readonly access: number;
  /** Its C type may be `int`, which has 16 bits on an AVR. */
  readonly isNarrow?: boolean;
  /** It is 0 or 1. */
  readonly isTruth?: boolean;
  /** The value of an integer literal. */
  readonly literal?: number;
  /** No value has a bit outside it. */
  readonly mask?: number;
}

const TERMS: readonly Form[] = ["atom", "prefix"];
const ARITHMETIC: readonly Form[] = [...TERMS, "product", "sum"];

export function atom(text: string): Expression {
  return { text, form: "atom", access: Access.none };
}

function within(forms: readonly Form[], { text, form }: Expression): string {
  return forms.includes(form) ? text : `(${text})`;
}

function built(text: string, form: Form, operands: readonly Expression[]): Expression {
  return { text, form, access: Math.max(Access.none, ...operands.map(({ access }) => access)) };
}

export function call(name: string, operands: readonly Expression[], access: number = Access.none): Expression {
  const text = `${name}(${operands.map((operand) => operand.text).join(", ")})`;
  return built(text, "atom", [...operands, { ...atom(name), access }]);
}

export function integer(value: number): Expression {
  if (value < 0 && value > -4096) return { ...atom(`(u32)${value}`), form: "prefix", literal: value };
  const isDecimal = value >= 0 && value < 32767;
  const text = isDecimal ? `${value}` : `0x${(value >>> 0).toString(16)}u`;
  return { ...atom(text), literal: value, isNarrow: true, isTruth: value === 0 || value === 1 };
}

/** The shortest decimal that reads back as this f32. */
export function float(value: number): Expression {
  if (!Number.isFinite(value)) {
    return call("f32_reinterpret_i32", [integer(new Int32Array(Float32Array.of(value).buffer)[0])]);
  }
  let digits = 1;
  while (Math.fround(Number(value.toPrecision(digits))) !== value) digits++;
  const size = `${Math.abs(Number(value.toPrecision(digits)))}`;
  const text = `${size}${/[.e]/.test(size) ? "" : ".0"}f`;
  return value < 0 || Object.is(value, -0) ? { ...atom(`-${text}`), form: "prefix" } : atom(text);
}

function prefixed(prefix: string, operand: Expression): Expression {
  return built(`${prefix}${within(prefix === "-" ? ["atom"] : TERMS, operand)}`, "prefix", [operand]);
}

function signed(operand: Expression): Expression {
  const { literal } = operand;
  return literal !== undefined && Math.abs(literal) < 32767 ? atom(`${literal}`) : prefixed("(s32)", operand);
}

function infix(operator: string, form: Form, leftForms: readonly Form[], rightForms = leftForms) {
  return (left: Expression, right: Expression): Expression =>
    built(`${within(leftForms, left)} ${operator} ${within(rightForms, right)}`, form, [left, right]);
}

type Unary = (operand: Expression) => Expression;
type Binary = (left: Expression, right: Expression) => Expression;

const sum = (operator: string): Binary => infix(operator, "sum", ARITHMETIC, [...TERMS, "product"]);
const product = (operator: string): Binary => infix(operator, "product", [...TERMS, "product"], TERMS);
const bits = (operator: string): Binary => infix(operator, "bits", TERMS);
const named = (name: string) => {
  return (...operands: Expression[]): Expression => call(name, operands);
};

function truth(expression: Expression): Expression {
  return { ...expression, isNarrow: true, isTruth: true };
}

function compare(operator: string, cast: Unary = (operand) => operand): Binary {
  const operands: readonly Form[] = ARITHMETIC;
  // A negation is bracketed, for -Wlogical-not-parentheses.
  const side = (operand: Expression): Expression =>
    operand.text.startsWith("!") ? { ...operand, form: "choice" } : operand;
  return (left, right) => truth(infix(operator, "comparison", operands)(side(cast(left)), side(cast(right))));
}

function widened(operand: Expression): Expression {
  return operand.isNarrow ? prefixed("(u32)", operand) : operand;
}

/** Makes sure that the operation is done in 32 bits. */
function wide(operation: Binary): Binary {
  return (left, right) => operation(right.isNarrow ? widened(left) : left, right);
}

/** The compiler masks a narrow field after each load. */
function masked(left: Expression, right: Expression): Expression {
  return ((left.mask ?? -1) & ~(right.literal ?? 0)) === 0 && right.literal !== undefined
    ? left
    : wide(bits("&"))(left, right);
}

function shiftCount(count: Expression): Expression {
  return count.literal === undefined ? masked(count, integer(31)) : integer(count.literal & 31);
}

/** A constant above 0 cannot trap, so C's own operator serves. */
function division(operator: string, name: string, isSigned: boolean): Binary {
  return (left, right) => {
    if ((right.literal ?? 0) <= 0) return call(name, [left, right]);
    if (!isSigned) return product(operator)(widened(left), right);
    return prefixed("(u32)", product(operator)(prefixed("(s32)", left), signed(right)));
  };
}

export const UNARY: ReadonlyMap<number, Unary> = new Map<number, Unary>([
  [binaryen.EqZInt32, (operand) => truth(prefixed("!", operand))],
  [binaryen.ClzInt32, named("i32_clz")],
  [binaryen.CtzInt32, named("i32_ctz")],
  [binaryen.PopcntInt32, named("i32_popcnt")],
  [binaryen.NegFloat32, (operand) => prefixed("-", operand)],
  [binaryen.AbsFloat32, named("f32_abs")],
  [binaryen.SqrtFloat32, named("f32_sqrt")],
  [binaryen.TruncSFloat32ToInt32, named("i32_trunc_s_f32")],
  [binaryen.TruncUFloat32ToInt32, named("i32_trunc_u_f32")],
  [binaryen.ConvertSInt32ToFloat32, (operand) => prefixed("(f32)", signed(operand))],
  [binaryen.ConvertUInt32ToFloat32, (operand) => prefixed("(f32)", widened(operand))],
  [binaryen.ReinterpretFloat32, named("i32_reinterpret_f32")],
  [binaryen.ReinterpretInt32, named("f32_reinterpret_i32")],
]);

export const BINARY: ReadonlyMap<number, Binary> = new Map<number, Binary>([
  [binaryen.AddInt32, wide(sum("+"))],
  [binaryen.SubInt32, wide(sum("-"))],
  [binaryen.MulInt32, wide(product("*"))],
  [binaryen.DivSInt32, division("/", "i32_div_s", true)],
  [binaryen.DivUInt32, division("/", "i32_div_u", false)],
  [binaryen.RemSInt32, division("%", "i32_rem_s", true)],
  [binaryen.RemUInt32, division("%", "i32_rem_u", false)],
  [binaryen.AndInt32, masked],
  [binaryen.OrInt32, wide(bits("|"))],
  [binaryen.XorInt32, wide(bits("^"))],
  [binaryen.ShlInt32, (left, right) => bits("<<")(widened(left), shiftCount(right))],
  [binaryen.ShrUInt32, (left, right) => bits(">>")(widened(left), shiftCount(right))],
  [binaryen.ShrSInt32, (left, right) => prefixed("(u32)", bits(">>")(prefixed("(s32)", left), shiftCount(right)))],
  [binaryen.RotLInt32, named("i32_rotl")],
  [binaryen.RotRInt32, named("i32_rotr")],
  [binaryen.EqInt32, compare("==")],
  [binaryen.NeInt32, compare("!=")],
  [binaryen.LtSInt32, compare("<", signed)],
  [binaryen.LeSInt32, compare("<=", signed)],
  [binaryen.GtSInt32, compare(">", signed)],
  [binaryen.GeSInt32, compare(">=", signed)],
  [binaryen.LtUInt32, compare("<")],
  [binaryen.LeUInt32, compare("<=")],
  [binaryen.GtUInt32, compare(">")],
  [binaryen.GeUInt32, compare(">=")],
  [binaryen.AddFloat32, sum("+")],
  [binaryen.SubFloat32, sum("-")],
  [binaryen.MulFloat32, product("*")],
  [binaryen.DivFloat32, product("/")],
  [binaryen.EqFloat32, compare("==")],
  [binaryen.NeFloat32, compare("!=")],
  [binaryen.LtFloat32, compare("<")],
  [binaryen.LeFloat32, compare("<=")],
  [binaryen.GtFloat32, compare(">")],
  [binaryen.GeFloat32, compare(">=")],
]);

/** `condition ? yes : no`, or the `&&` or `||` that it came from. `isTested` if only its truth matters. */
export function choice(condition: Expression, yes: Expression, no: Expression, isTested: boolean): Expression {
  const logical = (operator: "&&" | "||", right: Expression): Expression =>
    truth(infix(operator, operator, [...TERMS, "comparison", operator])(condition, right));
  const isRepeated = condition.access === Access.none && no.text === condition.text;
  if ((no.literal === 0 || isRepeated) && (isTested || yes.isTruth)) return logical("&&", yes);
  if (yes.literal === 1 && (isTested || no.isTruth)) return logical("||", no);
  const isNarrow = yes.isNarrow && no.isNarrow;
  const [test, ...arms] = [condition, isNarrow ? widened(yes) : yes, no];
  const text = `${within([...TERMS, "comparison"], test)} ? ${arms.map((arm) => within(ARITHMETIC, arm)).join(" : ")}`;
  return built(text, "choice", [condition, yes, no]);
}
