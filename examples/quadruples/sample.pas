{ Declarations come first. Functions have headings only. }
var
  count, i: integer;
  price: real;
  done: boolean;
  weights: array [1..10] of real;
function power(base: real; exponent: integer): real;
function random: real;

begin
  count * price + 1;
  weights[i + 1] / count;
  not done and (power(price, 2) > random)
end.
