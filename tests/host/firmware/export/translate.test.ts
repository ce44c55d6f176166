import binaryen from "assemblyscript/binaryen";
import { expect, test } from "vitest";
import { float } from "../../../../host/firmware/export/translate/expressions.js";
import { translate } from "../../../../host/firmware/export/translate/translate.js";

test.each([
  ['(func (export "f") (param f32) (result f32) (f32.floor (local.get 0)))', "f32.floor"],
  ['(func (export "f") (param i32) (result i32) (local i64) (local.get 0))', "no types but i32 and f32"],
  ['(func (export "f") (param i64) (result i64) (local.get 0))', "no types but i32 and f32"],
  ['(global (mut i32) (i32.const 0)) (func (export "f") (result i32) (global.get 0))', "outside linear memory"],
  ['(data (i32.const 16) "table") (export "memory" (memory 0))', "initialised data"],
  ['(func $f (export "f") (result i32) (i32.eqz (call $f)))', "calls itself"],
])("a core that outgrows the runtime is refused: %s", (body, named) => {
  expect(() => translate(binaryen.parseText(`(module (memory 1) ${body})`))).toThrow(named);
});

test("a float is written as briefly as reads back the same", () => {
  const values = [0.1, 16777216, -0, 1e-20, 1 + 2 ** -23].map(Math.fround);
  expect(values.map((value) => float(value).text)).toEqual(["0.1f", "16777216.0f", "-0.0f", "1e-20f", "1.0000001f"]);
});
