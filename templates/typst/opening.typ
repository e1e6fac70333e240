#block(above: 14pt, below: 5pt, sticky: true, breakable: false, flowing-lead[<% if it.anchor %>#anchor(label(<< it.anchor | literal >>));<% endif %><< it.text >>][<< it.source >>])
