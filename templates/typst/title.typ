<% if page.title %>
#block(below: 1.3em, text(size: 17pt, weight: "bold")[<< page.title|text >>])
<% endif %>
