#set page(
  paper: "<< "us-letter" if paper == "letter" else "a4" >>",
  margin: (x: (<< 215.9 if paper == "letter" else 210 >>mm - 164mm) / 2, top: 24mm, bottom: 22mm),
  numbering: "1",
<% if course or date or subtitle %>
  header: context if counter(page).get().first() > 1 {
    set text(size: 9pt)
    fit[<< [course, title]|select|join(", ") >>#h(2em)#h(1fr)<< [subtitle, date]|select|join(", ") >>]
  },
<% endif %>
)
#set text(font: "New Computer Modern", size: 11pt)
#set par(leading: 0.6em, spacing: 0.9em)
#show heading.where(level: 1): set text(size: 14pt)
#show heading.where(level: 2): set text(size: 12.5pt)
#show heading.where(level: 3): set text(size: 11pt)
#show heading: set block(above: 1.5em, below: 0.85em)
