VAR x;
SI x ALORS { /* from here on
    x := 1
}
