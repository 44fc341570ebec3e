<# Each drawing on a page of its own size, to be turned into an image. #>
<% include "internal/definitions.typ" %>
#set page(width: auto, height: auto, margin: 0pt, fill: white)
#set text(font: "New Computer Modern")
<% for drawing in drawings %>
#page(box(width: << drawing.width|round(2) >>mm, height: << drawing.height|round(2) >>mm, {
<< drawing|drawing >>
}))
<% endfor %>
