;; The inner loop of `Beam`, four centres at a time. `descendPlainly` in centres.ts is its twin, to the last bit.
;; After a change, run `npm run wasm` in this package. All arguments but the first two are addresses.
(module
  (import "beam" "memory" (memory 1))
  (func (export "descend")
    (param $count i32) (param $level i32) (param $origins i32) (param $row i32) (param $from i32) (param $to i32)
    (local $length i32) (local $origin i32) (local $parent i32) (local $at i32) (local $coefficient v128)
    (local.set $length (i32.shl (local.get $level) (i32.const 2)))
    (block $done
      (loop $nodes
        (br_if $done (i32.eqz (local.get $count)))
        (local.set $origin (i32.load (local.get $origins)))
        (local.set $parent
          (i32.add
            (local.get $from)
            (i32.mul (i32.shr_u (local.get $origin) (i32.const 1)) (i32.add (local.get $length) (i32.const 4)))))
        (local.set $coefficient
          (f32x4.splat
            (f32.add
              (f32.floor (f32.load (i32.add (local.get $parent) (local.get $length))))
              (f32.convert_i32_s (i32.and (local.get $origin) (i32.const 1))))))
        ;; The last four may run over. The next node, or the padding, takes that.
        (local.set $at (i32.const 0))
        (loop $centres
          (v128.store
            (i32.add (local.get $to) (local.get $at))
            (f32x4.sub
              (v128.load (i32.add (local.get $parent) (local.get $at)))
              (f32x4.mul (local.get $coefficient) (v128.load (i32.add (local.get $row) (local.get $at))))))
          (local.set $at (i32.add (local.get $at) (i32.const 16)))
          (br_if $centres (i32.lt_u (local.get $at) (local.get $length))))
        (local.set $to (i32.add (local.get $to) (local.get $length)))
        (local.set $origins (i32.add (local.get $origins) (i32.const 4)))
        (local.set $count (i32.sub (local.get $count) (i32.const 1)))
        (br $nodes)))))
