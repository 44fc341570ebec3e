<% macro heading(item) %>
#heading(level: << item.level >>)[<< item.parts|text >>]
<% endmacro %>

<% macro prose(item) %>
#block(sticky: << item.leads|lower >>, par[<< item.parts|text >>])
<% endmacro %>

<% macro display(item) %>
<% for line in item.lines %>
#equation-line($<< line|math >>$, [<< "(%d)" % item.number if item.number and loop.last else "" >>], << (loop.last and item.leads)|lower >>)
<% endfor %>
<% endmacro %>

<% macro answers(item) %>
#block(inset: (left: 1.5em), spacing: 0.9em, breakable: false, grid(columns: << item.frames|length >>, gutter: 1em, align: horizon,
<% for frame in item.frames %>
  answer(<% for line in frame %>$<< line|math >>$, <% endfor %>),
<% endfor %>
))
<% endmacro %>

<% macro figure(item) %>
#block(width: 100%, spacing: 1em, breakable: false, sticky: << item.leads|lower >>, {
align(center, scale(<< (100 * item.scale)|round(1, "floor") >>%, reflow: true, box(width: << item.drawing.width|round(2) >>mm, height: << item.drawing.height|round(2) >>mm, {
<< item.drawing|drawing >>
})))
<% if item.caption %>
align(center, text(size: 10pt)[<< item.caption|text >>])
<% endif %>
})
<% endmacro %>

<% macro cell(lines) -%>
stack(spacing: 0.6em, <% for line in lines %><% if line|length == 1 and line[0] is not string %>box(math.equation(block: true, $<< line[0]|math >>$))<% else %>[<< line|text >>]<% endif %>, <% endfor %>)
<%- endmacro %>

<% macro table(item) %>
#block(width: 100%, spacing: 1em, breakable: << (item.rows|length > 12)|lower >>, {
set text(size: 10pt)
align(center, table(
  columns: (<% for width in item.widths %><< "%sem" % width if width else "auto" >>, <% endfor %>),
  align: (<% for align in item.aligns %><< {"l": "left", "c": "center", "r": "right"}[align] >> + horizon, <% endfor %>),
  stroke: none,
  inset: (x: 0.6em, y: 0.45em),
  table.header(table.hline(stroke: 0.8pt), <% for lines in item.header %><< cell(lines) >>, <% endfor %>table.hline(stroke: 0.5pt)),
<% for row in item.rows %>
  << "table.hline(stroke: 0.4pt), " if loop.index0 in item.rules else "" >><% for lines in row %><< cell(lines) >>, <% endfor %>

<% endfor %>
  table.hline(stroke: 0.8pt),
))
})
<% endmacro %>
