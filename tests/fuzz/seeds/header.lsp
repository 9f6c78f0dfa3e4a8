Content-Length: 30
Content-Type: a

{"id":1,"method":"initialize"}
