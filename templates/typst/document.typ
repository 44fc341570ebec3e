<% import "typst/items.typ" as items %>
<% include "typst/preamble.typ" %>
<% include "typst/title.typ" %>
<% for item in page.items %>
<< items[item.kind](item) >>
<% endfor %>
