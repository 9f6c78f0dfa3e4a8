{"id": 1, "method": "initialize", "params": {"locale": "fr"}}
{"method": "textDocument/didOpen", "params": {"textDocument": {"uri": "file:///a.s", "text": ".include \"b.s\"\r\nmain: j helper # \u00e9\nadu $t0, $t0, 1"}}}
{"id": 2, "method": "textDocument/hover", "params": {"textDocument": {"uri": "file:///a.s"}, "position": {"line": 1, "character": 9}}}
{"id": 2, "method": "textDocument/completion", "params": {"textDocument": {"uri": "file:///a.s"}, "position": {"line": 1, "character": 9}}}
{"id": 2, "method": "textDocument/definition", "params": {"textDocument": {"uri": "file:///a.s"}, "position": {"line": 1, "character": 9}}}
{"id": 2, "method": "textDocument/references", "params": {"textDocument": {"uri": "file:///a.s"}, "position": {"line": 1, "character": 9}}}
{"id": 2, "method": "textDocument/prepareRename", "params": {"textDocument": {"uri": "file:///a.s"}, "position": {"line": 1, "character": 9}}}
{"id": 2, "method": "textDocument/documentSymbol", "params": {"textDocument": {"uri": "file:///a.s"}, "position": {"line": 1, "character": 9}}}
{"id": 2, "method": "textDocument/formatting", "params": {"textDocument": {"uri": "file:///a.s"}, "position": {"line": 1, "character": 9}}}
{"id": 2, "method": "textDocument/semanticTokens/full", "params": {"textDocument": {"uri": "file:///a.s"}, "position": {"line": 1, "character": 9}}}
{"id": 3, "method": "textDocument/rename", "params": {"textDocument": {"uri": "file:///a.s"}, "position": {"line": 1, "character": 9}, "newName": "aid"}}
{"id": 4, "method": "textDocument/codeAction", "params": {"textDocument": {"uri": "file:///a.s"}, "range": {"start": {"line": 1, "character": 9}, "end": {"line": 3, "character": 0}}}}
{"method": "textDocument/didChange", "params": {"textDocument": {"uri": "file:///a.s"}, "contentChanges": [{"text": "nop"}]}}
{"method": "textDocument/didClose", "params": {"textDocument": {"uri": "file:///a.s"}}}
helper: jr $ra
