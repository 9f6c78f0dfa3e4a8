VAR x; x := 1;
VAR y;
y := x.
