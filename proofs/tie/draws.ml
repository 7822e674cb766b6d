(* The random draws of docs/lookup/steps.md. *)

let low (word : int) : int = word land 0xFFFFFFFF

let multiply (factor : int) (word : int) : int * int =
  let product = Int64.(mul (of_int factor) (of_int word)) in
  Int64.(to_int (shift_right_logical product 32), low (to_int product))

let philox (seed : Z.t) (counter : int * int * int * int) : Z.t =
  let rec mix turns k0 k1 (c0, c1, c2, c3) =
    if turns = 0 then Z.(of_int c0 + shift_left (of_int c1) 32)
    else
      let high0, low0 = multiply 0xD2511F53 c0 and high1, low1 = multiply 0xCD9E8D57 c2 in
      mix (turns - 1) (low (k0 + 0x9E3779B9)) (low (k1 + 0xBB67AE85))
        (high1 lxor c1 lxor k0, low1, high0 lxor c3 lxor k1, low0)
  in
  mix 10 Z.(to_int (extract seed 0 32)) Z.(to_int (extract seed 32 32)) counter

let scale (seed : Z.t) (counter : int * int * int * int) (bound : Z.t) : Z.t =
  Z.(shift_right (philox seed counter * bound) 64)

let below (seed : Z.t) (counter : int * int * int * int) (bound : int) : int =
  Z.to_int (scale seed counter (Z.of_int bound))
