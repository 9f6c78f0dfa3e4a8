(* No regular expression describes nested
   comments, so an entry point calls itself. *)

rule token = parse
  | [' ' '\n']+      { token lexbuf }
  | ['a'-'z']+ as w  { WORD w }
  | "(*"             { comment lexbuf; token lexbuf }
  | eof              { EOF }
  | _                { failwith "unexpected character" }

and comment = parse
  | "*)"             { () }
  | "(*"             { comment lexbuf; comment lexbuf }
  | eof              { failwith "a comment is never closed" }
  | _                { comment lexbuf }
