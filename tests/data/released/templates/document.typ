<< definitions >>
<% include "style.typ" %>
<% include "title.typ" %>
<< body >>
