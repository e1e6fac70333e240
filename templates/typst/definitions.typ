#let quiet = luma(32%)
#let tint = luma(94%)
#let accent = rgb(<< report.colour | literal >>)
#let italics(body) = text(style: "italic", body)
#let bolded(body) = text(weight: "bold", body)
#let below(body) = text(size: 0.72em, baseline: 0.28em, style: "normal", body)
#let above(body) = text(size: 0.72em, baseline: -0.53em, body)
#let fine(body) = text(size: << page.fine_size >>pt, body)
#let plain(body) = math.class("normal", math.upright(body))
#let unit = plain
#let blank(body) = math.class("normal", hide(body))
#let anchor(label) = [#metadata(none)#label]
#let page-of(label) = context link(label, str(locate(label).page()))
#let lead(sentence, source) = {
  set par(justify: false)
  grid(columns: (1fr, auto), column-gutter: 2em, align: (left, right + bottom), sentence, fine(text(quiet, source)))
}
// Only its last line leaves room for the source.
#let flowing-lead(sentence, source) = par(justify: false)[#sentence#box()#h(1fr)#sym.wj#box(inset: (left: 1em), fine(text(quiet, source)))]
// Typst lets wide content run off the page in silence, so a wide line brings a name and is measured.
#let line-of(maths, number, above: 5pt, name: none) = block(above: above, below: 0pt, {
  if name != none {
    layout(room => {
      let wanted = measure(box(maths)).width + measure(number).width + << page.equation_indent >>pt
      assert(wanted <= room.width, message: "an equation is wider than the page: " + name)
    })
  }
  block(spacing: 0pt, grid(columns: (<< page.equation_indent >>pt, 1fr, auto), align: horizon, box(height: 1.15em), maths, number))
})
#let run-in(sentence, maths, source, number, sticky: false) = block(spacing: 4pt, sticky: sticky, breakable: false, grid(
  columns: (auto, 1fr, auto, << page.number_width >>pt), align: (horizon, horizon, horizon, right + horizon),
  box(height: 1.15em, align(horizon, sentence)), maths, fine(text(quiet, source)), number,
))
#let fitted(file, width, height, alt) = context {
  let natural = measure(image(file, width: width))
  image(file, width: width * calc.min(1, height / natural.height), alt: alt)
}
#let title(body) = block(below: 10pt, sticky: true, heading(level: 1, text(accent, size: 16pt, weight: "bold", body)))
