VAR x;
x := x ++ 1
